import { samplesFrom } from "../../../shared/charts/samples";
import { scores } from "../../../shared/game/scores";
import { dailyGrowth, daysToEdge, outlook } from "./outlook";
import type { StallState } from "./StallState";

const pastSeconds = 24;
const aheadSeconds = 8;

/** The recent stock, and a dotted line to where it is heading. Both axes of the drawing run from 0 to 100. */
export function StockChart({ stall }: { stall: StallState }) {
  const { day, daysPerSecond, capacity, stock } = stall;
  const fromDay = Math.max(day - pastSeconds * daysPerSecond, 0);
  const toDay = Math.min(fromDay + (pastSeconds + aheadSeconds) * daysPerSecond, stall.days ?? Infinity);
  const across = (when: number) => ((100 * (when - fromDay)) / (toDay - fromDay)).toFixed(1);
  const down = (amount: number) => (100 - (100 * amount) / capacity).toFixed(1);
  const at = (when: number, amount: number) => `${across(when)},${down(amount)}`;

  const past = samplesFrom(stall.history, fromDay);
  const line = [...past.map((sample) => at(sample.day, sample.stock)), at(day, stock)].join(" ");
  const growth = dailyGrowth(stall);
  const daysAhead = growth === undefined ? 0 : Math.min(aheadSeconds * daysPerSecond, daysToEdge(stall, growth));
  const { idealStock } = scores[stall.score];
  const { words, isUrgent } = outlook(stall);
  const shockLines = stall.shocks.filter((shock) => shock.day >= fromDay).map((shock) => `M${across(shock.day)},0V100`);
  return (
    <section class="panel warehouse" aria-label="Your warehouse">
      <div class="headline">
        <h2>Warehouse</h2>
        <p class={isUrgent ? "behind" : ""}>{words}</p>
      </div>
      <div class="stock-chart" role="img" aria-label="How full your warehouse has been, and where it is heading">
        <div class="levels">
          <span>Full</span>
          <span>{idealStock === null ? "Half" : "Aim"}</span>
          <span>Empty</span>
        </div>
        <div class="stock-plot">
          <svg viewBox="0 -2 100 104" preserveAspectRatio="none" aria-hidden="true">
            {idealStock !== null && <rect class="aim" y={100 * (1 - idealStock) - 10} width="100" height="20" />}
            <path class="level" d="M0,0H100M0,50H100M0,100H100" />
            <polygon class="filled" points={`${at(past[0]?.day ?? day, 0)} ${line} ${at(day, 0)}`} />
            <path class="shocks" d={shockLines.join("")} />
            <polyline class="past" points={line} />
            {growth !== undefined && (
              <path class="forecast" d={`M${at(day, stock)}L${at(day + daysAhead, stock + growth * daysAhead)}`} />
            )}
            <path class="now" d={`M${at(day, stock)}h0.01`} />
          </svg>
        </div>
        <div class="days">
          <span>Day {Math.round(fromDay)}</span>
          <span>Day {Math.round(toDay)}</span>
        </div>
      </div>
    </section>
  );
}
