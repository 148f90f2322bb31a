import type { ScoreKind } from "../api/types";
import { scores } from "./scores";

/** How to play, in three steps. */
export function Lesson({ score, good }: { score: ScoreKind; good: string }) {
  return (
    <ol class="lesson">
      <li>You sell {good}. A delivery comes every day.</li>
      <li>Raise your price and people buy less, so your warehouse fills. Lower it and it empties.</li>
      <li>{scores[score].goal}</li>
    </ol>
  );
}
