import type { Game, Seat } from "../../shared/api/types";
import { ordinal } from "../../shared/format/numbers";

interface Props {
  game: Game;
  you: Seat;
  /** Her first points come a moment after her first price. */
  hasPriced: boolean;
}

export function Scoreline({ game, you, hasPriced }: Props) {
  if (you.points === undefined && !hasPriced) {
    return <p class="scoreline invitation">Set a price to earn points.</p>;
  }
  const points = you.points ?? 0;
  return (
    <p class="scoreline">
      <span>
        <b data-testid="points">{points.toFixed(1)}</b> points
      </span>
      <span class="points-bar" aria-hidden="true">
        <span style={{ transform: `scaleX(${points / 100})` }} />
      </span>
      {!game.solo && you.rank !== undefined && (
        <span>
          <b>{ordinal(you.rank)}</b> place
        </span>
      )}
    </p>
  );
}
