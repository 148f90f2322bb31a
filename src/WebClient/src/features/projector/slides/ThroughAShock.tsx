import { useCallback, useState } from "preact/hooks";
import { call } from "../../../shared/api/client";
import type { DiagramPeriod, Frame } from "../../../shared/api/types";
import { Pending } from "../../../shared/debrief/Pending";
import { SupplyDemand } from "../../../shared/debrief/SupplyDemand";
import { causeSentence, daysOf, effectSentence } from "../../../shared/debrief/shockWords";
import { defaultCurrency } from "../../../shared/format/money";
import { GoodIcon } from "../../../shared/game/GoodIcon";
import { Menu } from "../../../shared/ui/choices";
import { Problem } from "../../../shared/ui/Problem";
import { useLoaded } from "../../../shared/ui/useLoaded";
import { Slide } from "./Slide";

const numberOf = ({ cause }: DiagramPeriod) => String(cause?.number ?? 0);

/** The period whose shock moved the crossing most. */
function mostTelling(periods: DiagramPeriod[]): number {
  const moves = periods.map(({ equilibriumPrice }, index) => {
    const before = periods[index - 1]?.equilibriumPrice;
    return before && equilibriumPrice ? Math.abs(Math.log(equilibriumPrice / before)) : 0;
  });
  return moves.indexOf(Math.max(...moves));
}

/** One good's supply and demand before and after a shock. The teacher picks both. */
export function ThroughAShock({ frame }: { frame: Frame }) {
  const { id } = frame;
  const [good, setGood] = useState<string>();
  const [shock, setShock] = useState<string>();
  const { value: diagram, error } = useLoaded(
    useCallback(() => call("get", "/api/markets/{id}/diagram", { path: { id }, query: { good } }), [id, good]),
  );
  if (!diagram) {
    return (
      <Slide title="Supply and demand">
        <Pending error={error}>Drawing the curves…</Pending>
      </Slide>
    );
  }

  const { periods } = diagram;
  const chosen = periods.findIndex((period) => numberOf(period) === shock);
  const index = chosen >= 0 ? chosen : mostTelling(periods);
  const now = periods[index];
  const currency = frame.game?.currency ?? defaultCurrency;
  const title = (
    <>
      <GoodIcon good={frame.goods.find(({ name }) => name === diagram.good) ?? { name: diagram.good }} /> Supply and
      demand for {diagram.good}
    </>
  );
  const shockOptions = periods.map(
    (period) =>
      [numberOf(period), period.cause ? `${period.cause.number}: ${daysOf(period.cause)}` : "The start"] as const,
  );
  const tools = (
    <>
      <Menu
        label="Good"
        value={good ?? diagram.good}
        options={frame.goods.map(({ name }) => [name, name])}
        onChange={setGood}
      />
      {now && periods.length > 1 && (
        <Menu label="Shock" value={numberOf(now)} options={shockOptions} onChange={setShock} />
      )}
    </>
  );
  return (
    <Slide title={title} tools={tools}>
      <Problem text={error} />
      {now ? (
        <div class="slide-columns">
          <SupplyDemand periods={periods} index={index} currency={currency} />
          <div class="slide-story" aria-live="polite">
            {now.cause && <b>{causeSentence(now.cause, diagram.good)}</b>}
            <p>{effectSentence(now, periods[index - 1], currency)}</p>
            <small>
              {index > 0 && "Dashed curves are from before the shock. "}
              Demand is drawn with the other goods at their equilibrium prices.
            </small>
          </div>
        </div>
      ) : (
        <p>There are no curves to draw: the market is too large, or its equilibrium was not found.</p>
      )}
    </Slide>
  );
}
