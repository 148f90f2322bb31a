import { useState } from "preact/hooks";
import type { Diagram, DiagramPeriod } from "../../../shared/api/types";
import { SupplyDemand } from "../../../shared/debrief/SupplyDemand";
import { causeSentence, effectSentence, wholePercent } from "../../../shared/debrief/shockWords";
import { money } from "../../../shared/format/money";
import { Panel } from "../../../shared/ui/Panel";

/** A price within this share of the equilibrium counts as on it. */
const closeEnough = 0.03;

function triedSentence({ tried: [longest], equilibriumPrice }: DiagramPeriod, currency?: string): string {
  if (!longest) return "";
  const held = `You charged ${money(longest.price, currency)} for longest`;
  if (equilibriumPrice === 0) return `${held}.`;
  const off = longest.price / equilibriumPrice - 1;
  if (Math.abs(off) < closeEnough) return `${held}, right at the crossing.`;
  return `${held}, ${wholePercent(off)} ${off > 0 ? "above" : "below"} the crossing.`;
}

/** Her supply and demand, which she steps through shock by shock. */
export function YourMarket({ diagram: { good, periods }, currency }: { diagram: Diagram; currency?: string }) {
  const [index, setIndex] = useState(0);
  const now = periods[index];
  if (!now) return null;
  const last = periods.length - 1;
  return (
    <Panel title={`Supply and demand for ${good}`} class="your-market">
      <SupplyDemand periods={periods} index={index} currency={currency} />
      {last > 0 && (
        <div class="stepper">
          <button type="button" aria-disabled={index === 0} onClick={() => setIndex(Math.max(index - 1, 0))}>
            Back
          </button>
          <b>{now.cause ? `Shock ${now.cause.number}` : "The start"}</b>
          <button type="button" class="primary" onClick={() => setIndex(index < last ? index + 1 : 0)}>
            {index < last ? "Next shock" : "Start over"}
          </button>
        </div>
      )}
      <p aria-live="polite">
        {now.cause && <b>{causeSentence(now.cause, good)} </b>}
        {effectSentence(now, periods[index - 1], currency)} {triedSentence(now, currency)}
      </p>
      <p class="hint">
        {now.tried.length > 0 && (
          <>
            <span class="tried-dot" /> The dots are your prices, larger the longer you held them.{" "}
          </>
        )}
        {index > 0 && "Dashed curves are from before the shock. "}
        Demand is drawn with the other goods at their equilibrium prices.
      </p>
    </Panel>
  );
}
