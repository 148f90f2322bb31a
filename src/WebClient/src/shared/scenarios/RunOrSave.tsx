import type { ComponentChildren } from "preact";
import { JsonText } from "../api/bodies";
import type { Draft } from "../api/types";
import { saveFile } from "../browser/saveFile";
import { Problem } from "../ui/Problem";
import { useAction } from "../ui/useAction";
import { hostGame, startMarket } from "./start";

interface Runnable extends Pick<Draft, "name" | "scenarioText" | "isGame"> {
  canRun?: boolean;
  children?: ComponentChildren;
}

export function RunOrSave({ name, scenarioText, isGame, canRun = true, children }: Runnable) {
  const action = useAction();
  const scenario = new JsonText(scenarioText);
  return (
    <>
      <Problem text={action.error} />
      <div class="row">
        {isGame && (
          <button
            type="button"
            class="primary"
            disabled={action.isBusy || !canRun}
            onClick={() => action.run(() => hostGame(scenario))}
          >
            Host a class
          </button>
        )}
        <button
          type="button"
          class={isGame ? "" : "primary"}
          disabled={action.isBusy || !canRun}
          onClick={() => action.run(() => startMarket(scenario))}
        >
          {isGame ? "Watch the rule play it" : "Start this market"}
        </button>
        <button type="button" onClick={() => saveFile(`${name}.json`, new Blob([scenarioText]))}>
          Download the scenario
        </button>
        {children}
      </div>
    </>
  );
}
