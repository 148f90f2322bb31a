import { useCallback, useEffect, useState } from "preact/hooks";
import { carryHostKey, keyFor } from "../../shared/access/keys";
import { call, download } from "../../shared/api/client";
import type { Frame, LessonStandings } from "../../shared/api/types";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";

const totalsShownAtFirst = 5;

function Rounds({ id, rounds }: { id: string; rounds: LessonStandings["rounds"] }) {
  return (
    <ol class="rounds">
      {rounds.map((round, index) => (
        <li key={round.id}>
          <span>
            Round {index + 1} · {round.id === id ? round.name : <a href={`/host/${round.id}`}>{round.name}</a>}
          </span>
          <a href={`/projector/${round.id}`} target="_blank" rel="noreferrer" aria-label={`Project round ${index + 1}`}>
            Project
          </a>
        </li>
      ))}
    </ol>
  );
}

function Totals({ lesson: { rounds, totals } }: { lesson: LessonStandings }) {
  const [showsAll, setShowsAll] = useState(false);
  const shown = showsAll ? totals : totals.slice(0, totalsShownAtFirst);
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: with many rounds it scrolls, also by keyboard. */}
      <section class="lesson-totals" aria-label="Totals over the rounds" tabIndex={0}>
        <table class="figures">
          <thead>
            <tr>
              <th scope="col">Player</th>
              <th scope="col">Total</th>
              {rounds.map((round, index) => (
                <th key={round.id} scope="col">
                  Round {index + 1}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map(({ player, rank, name, points, total }) => (
              <tr key={player}>
                <th scope="row">
                  {rank !== undefined && `${rank}. `}
                  <bdi>{name}</bdi>
                </th>
                <td class="points">{total.toFixed(1)}</td>
                {rounds.map((round, index) => (
                  <td key={round.id}>{points[index]?.toFixed(1) ?? "–"}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {totals.length > totalsShownAtFirst && (
        <div class="row">
          <button type="button" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? `Show the best ${totalsShownAtFirst}` : `Show all ${totals.length}`}
          </button>
        </div>
      )}
    </>
  );
}

function Exports({ frame: { id, name, status } }: { frame: Frame }) {
  const action = useAction();
  const request = { path: { id }, key: keyFor(id) };
  const lesson = () => download("/api/markets/{id}/lesson.csv", request, "lesson.csv");
  const ofThisRound = [
    ["results", "/api/markets/{id}/results.csv", "A row per player, with all that her score is made of."],
    ["decisions", "/api/markets/{id}/decisions.csv", "A row for every price that a player set."],
    ["history", "/api/markets/{id}/history.csv", "The first market's prices and stocks, day by day."],
  ] as const;
  return (
    <>
      <div class="row">
        <button type="button" onClick={() => action.run(lesson)}>
          Export the whole lesson
        </button>
        <span class="hint">A CSV file with a row per player, and her points in every round.</span>
      </div>
      {status === "finished" && (
        <details>
          <summary>This round in detail</summary>
          <div class="stack">
            {ofThisRound.map(([file, route, contents]) => (
              <div key={file} class="row">
                <button type="button" onClick={() => action.run(() => download(route, request, `${name} ${file}.csv`))}>
                  Export {file}
                </button>
                <span class="hint">{contents}</span>
              </div>
            ))}
          </div>
        </details>
      )}
      <Problem text={action.error} />
    </>
  );
}

/** The rounds that this class has finished, their totals, and the files to take away. */
export function LessonPanel({ frame }: { frame: Frame }) {
  const { id } = frame;
  const isOver = frame.status === "finished";
  const { value: lesson, error } = useLoaded(
    useCallback(() => call("get", "/api/markets/{id}/lesson", { path: { id }, key: keyFor(id) }), [id, isOver]),
    15_000,
  );
  const rounds = lesson?.rounds ?? [];
  useEffect(() => carryHostKey(id, ...rounds.map((round) => round.id)), [id, lesson]);
  if (rounds.length === 0 && !isOver) return null;
  return (
    <Panel title="The lesson so far" class="stack">
      <Problem text={error} />
      {!lesson && !error && <p class="hint">Loading…</p>}
      <Rounds id={id} rounds={rounds} />
      {lesson && rounds.length > 1 && lesson.totals.length > 0 && <Totals lesson={lesson} />}
      <Exports frame={frame} />
    </Panel>
  );
}
