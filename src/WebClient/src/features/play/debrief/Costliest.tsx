import type { PlayerDebrief, Stretch } from "../../../shared/api/types";
import { scoreWords } from "../../../shared/debrief/scoreWords";
import { money } from "../../../shared/format/money";
import { wholeNumber } from "../../../shared/format/numbers";
import { Panel } from "../../../shared/ui/Panel";

/** A mean price must be off the equilibrium by this share to be blamed. */
const leastMiss = 0.03;

function advice({ mistake, price, equilibriumPrice, awayDays, fromDay, toDay }: Stretch, currency?: string): string {
  if (awayDays > (toDay - fromDay) / 2) return "You were away for most of it, so the rule set your price.";
  const wasTooCheap = mistake === "ranOut" || mistake === "ranLow";
  const charged = `You charged about ${money(price, currency)}`;
  if (equilibriumPrice === 0) return `${charged}, but there was more of your good than buyers wanted at any price.`;
  const remedy = wasTooCheap
    ? "A higher price, sooner, would have slowed your sales."
    : "A lower price, sooner, would have brought more customers.";
  if (equilibriumPrice === undefined) return `${charged}. ${remedy}`;

  // Her stock may be off from earlier days, or because her neighbours' prices were.
  const miss = (price / equilibriumPrice - 1) * (wasTooCheap ? -1 : 1);
  if (miss < leastMiss) return `${charged}. ${remedy}`;
  return `${charged} when the equilibrium price was about ${money(equilibriumPrice, currency)}. ${remedy}`;
}

export function Costliest({ debrief, currency }: { debrief: PlayerDebrief; currency?: string }) {
  const { costliest, score, standing } = debrief;
  if (!costliest) return null;
  const words = scoreWords[score];
  const [from, to] = [wholeNumber(costliest.fromDay), wholeNumber(costliest.toDay)];
  return (
    <Panel title="Your costliest stretch" class="costliest">
      <p>
        <b>
          {from === to ? `On day ${from}` : `From day ${from} to day ${to}`} {words.mistakes[costliest.mistake]}.
        </b>{" "}
        {words.cost(costliest, standing.sheet.score, currency)}
      </p>
      <p>{advice(costliest, currency)}</p>
    </Panel>
  );
}
