import { useState } from "preact/hooks";
import { keyFor } from "../../shared/access/keys";
import { call } from "../../shared/api/client";
import type { Example, Frame } from "../../shared/api/types";
import { loadGames } from "../../shared/scenarios/examples";
import type { Json } from "../../shared/scenarios/json";
import { chosenGame, fromDraft, fromFile, ownGames, useDraft } from "../../shared/scenarios/ownGames";
import { Menu, type Options } from "../../shared/ui/choices";
import { FilePicker } from "../../shared/ui/FilePicker";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";

const same = ":same";

/** The first is the default: the next level, or the same game where there is none. */
function choices(frame: Frame, games: Example[], draft: Json): Options<string> {
  const level = games.findIndex((game) => game.name === frame.name);
  const next = level < 0 ? undefined : games[level + 1];
  const options: [string, string][] = [];
  if (next) options.push([next.id, `${next.name} (next level)`]);
  options.push([same, "The same game, varied"]);
  for (const game of games) {
    if (game !== next && game !== games[level]) options.push([game.id, game.name]);
  }
  return [...options, ...ownGames(draft)];
}

export function PlayAgain({ frame }: { frame: Frame }) {
  const { id } = frame;
  const games = useLoaded(loadGames);
  const draft = useDraft();
  const [picked, setPicked] = useState<string>();
  const [file, setFile] = useState<File>();
  const [variesOwn, setVariesOwn] = useState(true);
  const action = useAction();
  const options = choices(frame, games.value ?? [], draft);
  const choice = options.find(([value]) => value === picked)?.[0] ?? options[0]?.[0] ?? same;
  const isOwn = choice === fromDraft || choice === fromFile;
  const vary = !isOwn || variesOwn;
  const isReady = Boolean(games.value ?? games.error) && (choice !== fromFile || file !== undefined);

  async function again(): Promise<void> {
    const scenario = choice === same ? undefined : await chosenGame(choice, draft, file);
    await call("post", "/api/markets/{id}/again", { path: { id }, key: keyFor(id), json: { scenario, vary } });
  }

  return (
    <Panel
      title="Play again with the same class"
      class="stack"
      hint="The code stays the same. Phones go to the new lobby by themselves, and each player moves one seat on."
    >
      <div class="next-game">
        <Menu label="Next game" value={choice} options={options} onChange={setPicked} />
        <button type="button" class="primary" disabled={action.isBusy || !isReady} onClick={() => action.run(again)}>
          Play again
        </button>
      </div>
      {choice === fromFile && <FilePicker label="Choose a scenario" accept=".json,.jsonc" onPick={setFile} />}
      {isOwn && (
        <label class="inline">
          <input type="checkbox" checked={variesOwn} onChange={() => setVariesOwn(!variesOwn)} />
          Vary it
        </label>
      )}
      <p class="hint">
        {vary
          ? "It will be varied: just as hard, but with other shocks and other right prices."
          : "It will be played as written, so anyone who has seen it knows its answers."}
      </p>
      <Problem text={action.error ?? games.error} />
    </Panel>
  );
}
