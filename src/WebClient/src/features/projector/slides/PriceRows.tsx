import type { PriceTrack, ShockStep } from "../../../shared/api/types";
import { type Box, useBox } from "../../../shared/browser/useBox";
import { markNumbers } from "../../../shared/charts/markNumbers";
import { linearTicks } from "../../../shared/charts/ticks";
import { brief } from "../../../shared/format/numbers";

interface Props {
  tracks: PriceTrack[];
  steps: ShockStep[];
  lastDay: number;
  /** A row's edges are at this many times the equilibrium price, and at as many times less. */
  reach: number;
}

/** The share of a game over which an area is drawn on from one known day to the next. */
const longestGap = 0.03;

const shortened = (name: string, letters: number) =>
  [...name].length > letters ? `${[...name].slice(0, letters - 1).join("")}…` : name;

function Rows({ tracks, steps, lastDay, reach, box: { width, height, em } }: Props & { box: Box }) {
  const letters = Math.min(Math.max(4, ...tracks.map(({ good }) => [...good].length)), width > 30 * em ? 14 : 8);
  const [left, right, top, bottom] = [(0.62 * letters + 0.8) * em, width - em, 1.5 * em, height - 1.5 * em];
  const rowHeight = (bottom - top) / tracks.length;
  const x = (day: number) => left + ((right - left) * day) / lastDay;
  const rise = (ratio: number) => 0.48 * rowHeight * Math.max(Math.min(Math.log(ratio) / Math.log(reach), 1), -1);

  // Days without a known equilibrium stay blank.
  const isGap = (day: number, other?: { day: number }) => !other || Math.abs(other.day - day) > longestGap * lastDay;
  const level = ({ days }: PriceTrack) =>
    days.map(({ day }, index) => `${isGap(day, days[index - 1]) ? "M" : "L"}${x(day).toFixed(1)} 0`).join("");

  function area({ days }: PriceTrack, side: (height: number, zero: number) => number): string {
    const corners = days.map(({ day, ratio }, index) => {
      const [point, foot] = [`${x(day).toFixed(1)},${(-side(rise(ratio), 0)).toFixed(1)}`, `${x(day).toFixed(1)},0`];
      return `${isGap(day, days[index - 1]) ? foot : ""} ${point} ${isGap(day, days[index + 1]) ? foot : ""}`;
    });
    return corners.join(" ");
  }

  const marks = steps.map(({ day, number }) => ({ x: x(day), number }));
  return (
    <svg role="img" aria-label="Each good's price above or below its equilibrium, by day">
      {marks.map((mark) => (
        <path key={mark.number} class="shock" d={`M${mark.x} ${top}V${bottom}`} />
      ))}
      {markNumbers(marks, em).map((label) => (
        <text key={label.text} class="strong" x={label.x} y={em} text-anchor="middle">
          {label.text}
        </text>
      ))}
      {tracks.map((track, row) => (
        <g key={track.good} transform={`translate(0 ${top + (row + 0.5) * rowHeight})`}>
          <polygon class="dear" points={area(track, Math.max)} />
          <polygon class="cheap" points={area(track, Math.min)} />
          {track.days[0] ? (
            <path class="level" d={level(track)} />
          ) : (
            <text x={left} y={0.35 * em}>
              no equilibrium above 0
            </text>
          )}
          <text class={track.players > 0 ? "strong" : ""} x={left - 0.5 * em} y={0.35 * em} text-anchor="end">
            {shortened(track.good, letters)}
          </text>
        </g>
      ))}
      {linearTicks(0, lastDay, (right - left) / (4 * em)).map((day) => (
        <text key={day} x={x(day)} y={height - 0.25 * em} text-anchor="middle">
          {day === 0 ? "Day 0" : brief(day)}
        </text>
      ))}
    </svg>
  );
}

/** A row for each good, whose straight line is its equilibrium price. */
export function PriceRows(props: Props) {
  const [ref, box] = useBox();
  return (
    <div class="drawing price-rows" ref={ref}>
      {box && <Rows {...props} box={box} />}
    </div>
  );
}
