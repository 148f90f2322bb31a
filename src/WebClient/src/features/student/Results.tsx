import type { StudentResult } from "../../shared/api/types";
import { pointsText } from "../../shared/debrief/pointsText";
import { dayText } from "../../shared/student/dates";

function outcome({ playerId, played, points }: StudentResult): string {
  if (points !== undefined) return `${pointsText(points)} points`;
  if (played) return "No points";
  return playerId ? "You set no price" : "You did not take part";
}

/** Her finished live games, the latest first. */
export function Results({ results }: { results: StudentResult[] }) {
  return (
    <section class="stack" aria-label="Results of live games">
      <h2>Results of live games</h2>
      <ul class="panel marks">
        {results.toReversed().map((result) => (
          <li key={result.id}>
            <span>
              <b>
                <bdi>{result.title}</bdi>
              </b>
              <br />
              {outcome(result)} <span class="hint">{dayText(result.date)}</span>
            </span>
            {result.playerId && (
              <a href={`/debrief/${result.id}/${result.playerId}`} aria-label={`Debrief of ${result.title}`}>
                Debrief
              </a>
            )}
          </li>
        ))}
      </ul>
    </section>
  );
}
