import { useState } from "preact/hooks";
import { loadGames } from "../../shared/scenarios/examples";
import { chosenGame, fromDraft, fromFile, ownGames, useDraft } from "../../shared/scenarios/ownGames";
import { Menu, type Options } from "../../shared/ui/choices";
import { FilePicker } from "../../shared/ui/FilePicker";
import { Problem } from "../../shared/ui/Problem";
import { useLoaded } from "../../shared/ui/useLoaded";

/** A built-in game or the teacher's own, and the fields that choose it. */
export function useGameChoice() {
  const games = useLoaded(loadGames);
  const draft = useDraft();
  const [picked, setPicked] = useState(new URLSearchParams(location.search).has("draft") ? fromDraft : "");
  const [file, setFile] = useState<File>();
  const options: Options<string> = [
    ...(games.value ?? []).map(({ id, name }) => [id, name] as const),
    ...ownGames(draft),
  ];
  const choice = (options.find(([value]) => value === picked) ?? options[0])?.[0] ?? fromFile;
  const description = games.value?.find(({ id }) => id === choice)?.description;
  return {
    isReady: Boolean(games.value ?? games.error) && (choice !== fromFile || file !== undefined),
    scenario: () => chosenGame(choice, draft, file),
    fields: (
      <>
        <Menu label="Game" value={choice} options={options} onChange={setPicked} />
        {description && <p class="hint">{description}</p>}
        {choice === fromFile && <FilePicker label="Choose a scenario" accept=".json,.jsonc" onPick={setFile} />}
        <Problem text={games.error} />
      </>
    ),
  };
}
