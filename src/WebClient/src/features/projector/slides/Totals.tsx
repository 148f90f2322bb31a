import { useCallback } from "preact/hooks";
import { call } from "../../../shared/api/client";
import { Pending } from "../../../shared/debrief/Pending";
import { pointsText } from "../../../shared/debrief/pointsText";
import { count } from "../../../shared/format/numbers";
import { useLoaded } from "../../../shared/ui/useLoaded";
import { Slide } from "./Slide";

const mostRoundsShown = 4;

/** The best players over all rounds up to this one. */
export function Totals({ id }: { id: string }) {
  const { value: lesson, error } = useLoaded(
    useCallback(() => call("get", "/api/markets/{id}/lesson", { path: { id } }), [id]),
  );
  if (!lesson) {
    return (
      <Slide title="Totals">
        <Pending error={error}>Adding up the rounds…</Pending>
      </Slide>
    );
  }
  const title = `Totals after ${count(lesson.rounds.length, "round")}`;
  if (lesson.totals.length === 0) return <Slide title={title} lead="Nobody has any points yet." />;
  return (
    <Slide title={title}>
      <table class="places totals" aria-label={title}>
        <thead>
          <tr>
            <td />
            <th scope="col">Player</th>
            {lesson.rounds.slice(-mostRoundsShown).map(({ number }) => (
              <th key={number} scope="col" class="of-round">
                Round {number}
              </th>
            ))}
            <th scope="col">Points</th>
          </tr>
        </thead>
        <tbody>
          {lesson.totals.map(({ player, rank, name, points, total }) => (
            <tr key={player} class={rank === 1 ? "winner" : ""}>
              <td>{rank}</td>
              <th scope="row">
                <bdi>{name}</bdi>
              </th>
              {points.slice(-mostRoundsShown).map((earned, round) => (
                <td key={round} class="of-round">
                  {earned === null ? "–" : pointsText(earned)}
                </td>
              ))}
              <td>{pointsText(total)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Slide>
  );
}
