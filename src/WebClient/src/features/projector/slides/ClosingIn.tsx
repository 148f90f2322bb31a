import type { ClassReview, Frame } from "../../../shared/api/types";
import { ShockKey } from "../../../shared/debrief/ShockKey";
import { wholePercent } from "../../../shared/debrief/shockWords";
import { PriceRows } from "./PriceRows";
import { Slide } from "./Slide";

const reaches = [1.25, 1.5, 2, 3];

/** The least reach that holds nearly all prices, so that one wild price does not flatten the rest. */
function reachOf({ prices }: ClassReview): number {
  const factors = prices.goods.flatMap(({ days }) => days.map(({ ratio }) => Math.max(ratio, 1 / ratio)));
  const holdsNearlyAll = (reach: number) => factors.filter((factor) => factor > reach).length <= 0.05 * factors.length;
  return reaches.find(holdsNearlyAll) ?? Math.max(...reaches);
}

function scope({ prices }: ClassReview, { goods, game }: Frame): string {
  const notes = [];
  if (prices.goods.length < goods.length) notes.push(`These are ${prices.goods.length} of ${goods.length} goods.`);
  if (prices.goods.some(({ players }) => players > 1)) notes.push("Each row shows the middle price of its players.");
  if (game && prices.goods.some(({ players }) => players === 0)) notes.push("The rule priced the goods in thin type.");
  return notes.join(" ");
}

/** All prices against their equilibrium. */
export function ClosingIn({ review, frame }: { review: ClassReview; frame: Frame }) {
  const { goods, openingDistance: opening, closingDistance: closing } = review.prices;
  if (opening === undefined || closing === undefined) {
    return <Slide title="Prices and their equilibrium" lead="This market's equilibrium was not found." />;
  }
  const reach = reachOf(review);
  return (
    <Slide
      title={closing < opening ? "Prices closed in on equilibrium" : "Did prices find their equilibrium?"}
      lead={`A typical price began ${wholePercent(opening)} away from it, and ended ${wholePercent(closing)} away.`}
    >
      <div class={review.steps.length > 0 ? "slide-columns" : "slide-columns single"}>
        <PriceRows tracks={goods} steps={review.steps} lastDay={frame.day} reach={reach} />
        <ShockKey steps={review.steps} />
      </div>
      <p class="slide-legend">
        <span>
          <i class="dear" /> above equilibrium
        </span>
        <span>
          <i class="cheap" /> below it
        </span>
        <small>
          A row reaches to {reach} times the equilibrium price. {scope(review, frame)}
        </small>
      </p>
    </Slide>
  );
}
