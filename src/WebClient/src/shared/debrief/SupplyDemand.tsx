import { useId } from "preact/hooks";
import type { DiagramPeriod } from "../api/types";
import { type Box, useBox } from "../browser/useBox";
import { linearTicks } from "../charts/ticks";
import { money } from "../format/money";
import { brief } from "../format/numbers";
import { diagramScale } from "./diagramScale";
import { effectSentence } from "./shockWords";

interface Props {
  periods: DiagramPeriod[];
  /** The period to show. The one before it is drawn faintly. */
  index: number;
  currency?: string;
}

/** The plot's edges, and where quantities and prices stand in it, in pixels. */
interface Plot {
  em: number;
  left: number;
  right: number;
  top: number;
  bottom: number;
  end: { price: number; quantity: number };
  x: (quantity: number) => number;
  y: (price: number) => number;
}

function plotOf({ width, height, em }: Box, end: Plot["end"]): Plot {
  const left = (0.6 * Math.max(brief(Number(end.price.toPrecision(2))).length, 3) + 1) * em;
  const [right, top, bottom] = [width - 0.8 * em, 1.9 * em, height - 2.9 * em];
  // Browsers misdraw lines that end millions of pixels away.
  const share = (value: number, whole: number) => Math.min(value / whole, 100);
  const x = (quantity: number) => left + (right - left) * share(quantity, end.quantity);
  const y = (price: number) => bottom - (bottom - top) * share(price, end.price);
  return { em, left, right, top, bottom, end, x, y };
}

function Axes({ plot, currency }: { plot: Plot; currency?: string }) {
  const { em, left, right, top, bottom, end, x, y } = plot;
  return (
    <g class="axes">
      <path d={`M${left} ${top}V${bottom}H${right}`} />
      {linearTicks(0, end.price, Math.max((bottom - top) / (2.4 * em), 3)).map((price) => (
        <text key={price} x={left - 0.4 * em} y={y(price) + 0.35 * em} text-anchor="end">
          {brief(price)}
        </text>
      ))}
      {linearTicks(0, 0.97 * end.quantity, Math.max((right - left) / (3.6 * em), 3)).map((quantity) => (
        <text key={quantity} x={x(quantity)} y={bottom + 1.2 * em} text-anchor="middle">
          {brief(quantity)}
        </text>
      ))}
      <text x={0} y={em}>
        Price{currency && ` (${currency})`}
      </text>
      <text x={right} y={bottom + 2.55 * em} text-anchor="end">
        Quantity a day
      </text>
    </g>
  );
}

function Curves({ plot: { x, y, top, bottom }, period }: { plot: Plot; period: DiagramPeriod }) {
  const points = period.demand.map(({ price, quantity }) => `${x(quantity).toFixed(1)},${y(price).toFixed(1)}`);
  return (
    <>
      <polyline class="demand" points={points.join(" ")} />
      <path class="supply" d={`M${x(period.supply)} ${top}V${bottom}`} />
    </>
  );
}

function CurveNames({ plot, period }: { plot: Plot; period: DiagramPeriod }) {
  const { em, x, y, top, right, bottom, end } = plot;
  // The curve is named at its lowest point that leaves room for the word.
  const lowest = period.demand.find(
    ({ price, quantity }) => x(quantity) < right - 4.6 * em && price < end.price && y(price) < bottom - 0.3 * em,
  );
  return (
    <>
      <text class="supply" x={x(period.supply)} y={top - 0.4 * em} text-anchor="middle">
        Supply
      </text>
      {lowest && (
        <text class="demand" x={x(lowest.quantity) + 0.4 * em} y={y(lowest.price) - 0.5 * em}>
          Demand
        </text>
      )}
    </>
  );
}

/** A dot's area grows with the days for which she held its price. A price beyond the axes is shown at their edge. */
function TriedPrices({ plot: { em, x, y, right, top }, period }: { plot: Plot; period: DiagramPeriod }) {
  const days = period.toDay - period.fromDay;
  return period.tried.map((tried) => (
    <circle
      key={tried.price}
      class="tried"
      cx={Math.min(x(tried.quantity), right)}
      cy={Math.max(y(tried.price), top)}
      r={(0.25 + 0.55 * Math.sqrt(tried.days / days)) * em}
    />
  ));
}

function Crossing({ plot, period, text }: { plot: Plot; period: DiagramPeriod; text: string }) {
  const { em, left } = plot;
  const [x, y] = [plot.x(period.supply), plot.y(period.equilibriumPrice)];
  return (
    <g class="crossing">
      <path d={`M${left} ${y}H${x}`} />
      <circle cx={x} cy={y} r={0.3 * em} />
      <text x={left + 0.35 * em} y={y - 0.35 * em}>
        {text}
      </text>
    </g>
  );
}

/** An arrow from the old crossing to the new, if they are far enough apart for one. */
function Movement({ plot: { em, x, y }, from, to }: { plot: Plot; from: DiagramPeriod; to: DiagramPeriod }) {
  const [startX, startY] = [x(from.supply), y(from.equilibriumPrice)];
  const [across, down] = [x(to.supply) - startX, y(to.equilibriumPrice) - startY];
  const tip = Math.hypot(across, down) - 0.45 * em;
  const head = 0.5 * em;
  const degrees = (Math.atan2(down, across) * 180) / Math.PI;
  return (
    <g class="movement" transform={`translate(${startX} ${startY}) rotate(${degrees})`}>
      {tip > 1.5 * head && <path d={`M0 0H${tip}m${-head} ${-0.6 * head}L${tip} 0l${-head} ${0.6 * head}`} />}
      <circle r={0.25 * em} />
    </g>
  );
}

/** The diagram of the textbook: price up, quantity across, a demand curve and a vertical supply. */
export function SupplyDemand({ periods, index, currency }: Props) {
  const [ref, box] = useBox();
  const clip = useId();
  const [before, now] = [periods[index - 1], periods[index]];
  if (!now) return null;
  const plot = box && plotOf(box, diagramScale(before ? [before, now] : [now], periods));
  const label = `Supply and demand. ${effectSentence(now, before, currency)}`;
  return (
    <div class="drawing supply-demand" ref={ref}>
      {plot && (
        <svg role="img" aria-label={label}>
          <clipPath id={clip}>
            <path d={`M${plot.left} ${plot.top}H${plot.right}V${plot.bottom}H${plot.left}z`} />
          </clipPath>
          <Axes plot={plot} currency={currency} />
          <g clip-path={`url(#${clip})`}>
            <g class="before">{before && <Curves plot={plot} period={before} />}</g>
            <Curves plot={plot} period={now} />
          </g>
          <TriedPrices plot={plot} period={now} />
          {before && <Movement plot={plot} from={before} to={now} />}
          <Crossing plot={plot} period={now} text={money(now.equilibriumPrice, currency)} />
          <CurveNames plot={plot} period={now} />
        </svg>
      )}
    </div>
  );
}
