import { money } from "../../../shared/format/money";
import { count, rough, units } from "../../../shared/format/numbers";
import { scores } from "../../../shared/game/scores";
import { fullness, isOverflowing, isSoldOut } from "./outlook";
import { StallPicture } from "./StallPicture";
import type { StallState } from "./StallState";

function ageWords(days: number): string {
  return days < 1 ? count(Math.max(Math.round(24 * days), 1), "hour") : count(Number(days.toFixed(1)), "day");
}

/** The picture of a stall, with what comes in, what is wanted, and what has become of its goods so far. */
export function Stall({ stall }: { stall: StallState }) {
  const { supply, demand, demandAge } = stall;
  return (
    <section class="panel stall" aria-label="Your stall">
      <StallPicture stall={stall} />
      <div class="stall-captions">
        <p>
          <b>{rough(supply)}</b> a day <span>delivered</span>
        </p>
        <p>
          <b data-testid="stock">{Math.round(100 * fullness(stall))}%</b> <span>full</span>{" "}
          {scores[stall.score].showsTakings && (
            <span class="takings">{money(stall.revenue, stall.currency)} taken</span>
          )}
        </p>
        <p>
          <b data-testid="demand">{demand === undefined ? "?" : rough(demand)}</b> a day <span>wanted</span>
          {demandAge > 0 && <small> {ageWords(demandAge)} ago</small>}
        </p>
      </div>
      <ul class="tallies" aria-label="So far">
        <li>
          Served <b>{units(stall.sold)}</b>
        </li>
        <li class={isSoldOut(stall) ? "growing" : ""}>
          Turned away <b>{units(stall.unmet)}</b>
        </li>
        <li class={isOverflowing(stall) ? "growing" : ""}>
          Spoiled <b>{units(stall.spoiled)}</b>
        </li>
      </ul>
    </section>
  );
}
