import type { ShockStep } from "../api/types";
import type { ChartSpec } from "../charts/spec";
import { daysOf, stepName } from "./shockWords";

export const stepMarks = (steps: ShockStep[]): ChartSpec["marks"] => steps.map(({ day, number }) => ({ day, number }));

/** Says which shocks the numbers on a chart stand for. */
export function ShockKey({ steps }: { steps: ShockStep[] }) {
  if (steps.length === 0) return null;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, which a keyboard must be able to do
    <ol class="shock-key" aria-label="The shocks" tabIndex={0}>
      {steps.map((step) => (
        <li key={step.number}>
          <b class="shock-number">{step.number}</b>
          <span>
            <b>{daysOf(step)}</b> {stepName(step)}
          </span>
        </li>
      ))}
    </ol>
  );
}
