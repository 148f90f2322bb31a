import { teacherKey } from "../../shared/access/keys";
import { call } from "../../shared/api/client";
import type { CourseOverview } from "../../shared/api/types";
import { hostGame } from "../../shared/scenarios/start";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { dateText } from "./dates";
import { useGameChoice } from "./useGameChoice";

export function LiveGames({ course: { id, games }, onChange }: { course: CourseOverview; onChange: () => void }) {
  const game = useGameChoice();
  const action = useAction();

  function erase(gameId: string, title: string): void {
    if (!confirm(`Erase "${title}", with its debriefs and every student's mark in it? This cannot be undone.`)) return;
    action.run(() =>
      call("delete", "/api/courses/{id}/games/{gameId}", { path: { id, gameId }, key: teacherKey(id) }).then(onChange),
    );
  }

  return (
    <>
      <Panel
        title="Host a live game"
        class="stack"
        hint="It appears on every student's page. When it ends, its points go into the gradebook."
      >
        {game.fields}
        <div class="row">
          <button
            type="button"
            class="primary"
            disabled={action.isBusy || !game.isReady}
            onClick={() => action.run(async () => hostGame(await game.scenario(), id))}
          >
            Host a class
          </button>
        </div>
      </Panel>
      <Problem text={action.error} />
      <ul class="panel listing">
        {games.length === 0 && <li class="hint">No live games yet.</li>}
        {[...games].reverse().map((round) => (
          <li key={round.id}>
            <a href={`/host/${round.id}`}>{round.title}</a>
            {round.joinCode && <span class="pill running">Open, code {round.joinCode}</span>}
            <span class="hint">{dateText(round.created)}</span>
            <button
              type="button"
              aria-label={`Erase ${round.title}`}
              disabled={action.isBusy}
              onClick={() => erase(round.id, round.title)}
            >
              Erase
            </button>
          </li>
        ))}
      </ul>
    </>
  );
}
