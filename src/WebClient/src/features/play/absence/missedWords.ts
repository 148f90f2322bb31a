import type { Frame } from "../../../shared/api/types";
import { money } from "../../../shared/format/money";
import { count, units } from "../../../shared/format/numbers";
import { newsOf } from "../../../shared/game/news";
import type { Absence, Glimpse } from "./Attendance";

const mostShocksTold = 3;

const daysText = (days: number) => (days < 0.5 ? "less than a day" : count(Math.round(days), "day"));

function pricingWords({ from, to }: Absence, currency?: string): string {
  const ruleDays = to.awayDays - (from?.awayDays ?? 0);
  const now = money(to.price, currency);
  const was = from && money(from.price, currency);
  if (ruleDays <= 0) return was === now ? `Your price stayed at ${now}.` : `Your price is now ${now}.`;
  const move = was && was !== now ? `took it from ${was} to ${now}` : `it is now ${now}`;
  return `The automatic rule set your price for ${daysText(ruleDays)}, and ${move}. Those days earn you no points.`;
}

function shockWords(from: Glimpse, to: Glimpse, { shocks, you }: Frame): string[] {
  const missed = shocks.filter(({ day }) => day > from.day && day <= to.day);
  const told = missed
    .slice(-mostShocksTold)
    .map((shock) => `Day ${Math.floor(shock.day)}: ${newsOf(shock, you?.good).headline}`);
  const untold = missed.length - told.length;
  return untold > 0 ? [...told, `Before that came ${count(untold, "more event")}.`] : told;
}

function lossWords(from: Glimpse, to: Glimpse): string[] {
  const unmet = units(to.unmet - from.unmet);
  const spoiled = units(to.spoiled - from.spoiled);
  return [
    ...(to.unmet > from.unmet && unmet !== "0" ? [`Customers turned away: ${unmet}.`] : []),
    ...(to.spoiled > from.spoiled && spoiled !== "0" ? [`Goods spoiled: ${spoiled}.`] : []),
  ];
}

/** What happened while she was not looking. */
export function missedWords(absence: Absence, frame: Frame): { title: string; lines: string[] } {
  const { from, to } = absence;
  const pricing = pricingWords(absence, frame.game?.currency);
  if (!from) return { title: "Welcome back", lines: [pricing] };
  return {
    title: `Welcome back: you missed ${daysText(to.day - from.day)}`,
    lines: [pricing, ...shockWords(from, to, frame), ...lossWords(from, to)],
  };
}
