import { saveFile } from "../api/http";
import type { Draft } from "../api/types";
import { count } from "../format";
import { GuaranteeNote } from "../market/GuaranteeNote";
import { Problem } from "../shell/parts";
import { useAction } from "../shell/requests";
import { HostForm } from "./Games";
import { startMarket } from "./start";

/** What the server made of a file, to look over before it runs. */
export function DraftReview({ draft }: { draft: Draft }) {
  const action = useAction();
  return (
    <div class="stack review">
      <h3>
        {draft.name}: {count(draft.goodCount, "good")} and {count(draft.buyerCount, "buyer")}
      </h3>
      {draft.notes.map((note) => (
        <p key={note} class="hint">
          {note}
        </p>
      ))}
      <GuaranteeNote guarantee={draft.guarantee} />
      <Problem text={action.error} />
      {draft.isGame && <HostForm name={draft.name} scenarioJson={draft.scenarioText} goodCount={draft.goodCount} />}
      <div class="row">
        <button
          type="button"
          class="primary"
          disabled={action.isBusy}
          onClick={() => action.run(() => startMarket(draft.scenarioText))}
        >
          Start this market
        </button>
        <button type="button" onClick={() => saveFile(`${draft.name}.json`, new Blob([draft.scenarioText]))}>
          Download the scenario
        </button>
      </div>
    </div>
  );
}
