import type { Shock } from "../api/types";
import { brief, wholeNumber } from "../format";

export function shockName(shock: Shock): string {
  const change = Math.round(100 * ((shock.supply ?? shock.budget ?? 0) / shock.was - 1));
  const subject = shock.good === undefined ? `${shock.buyer}: budget` : `${shock.good}: supply`;
  return `${subject} ${change < 0 ? "−" : "+"}${brief(Math.abs(change))}%`;
}

export function ShockNews({ shocks }: { shocks: Shock[] }) {
  const newsShown = 3;
  return (
    <ul class="news" aria-label="Latest shocks">
      {shocks
        .slice(-newsShown)
        .reverse()
        .map((shock) => (
          <li key={JSON.stringify(shock)}>
            <span class="hint">Day {wholeNumber(shock.day)}</span> {shockName(shock)}
          </li>
        ))}
    </ul>
  );
}
