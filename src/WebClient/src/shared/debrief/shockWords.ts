import type { DiagramPeriod, Shock, ShockStep } from "../api/types";
import { shockName } from "../dashboard/shockNames";
import { money } from "../format/money";
import { rough, wholeNumber } from "../format/numbers";

const mostShocksNamed = 3;

/** A curve or a price that changes by less than this share is said to stay. */
const leastChange = 0.01;
const smallChange = 0.05;

const list = new Intl.ListFormat("en-GB");

export const wholePercent = (share: number): string => `${wholeNumber(Math.round(100 * Math.abs(share)))}%`;

export function daysOf({ day, lastDay }: ShockStep): string {
  const [first, last] = [wholeNumber(day), wholeNumber(lastDay)];
  return first === last ? `Day ${first}` : `Days ${first} to ${last}`;
}

function named(shocks: Shock[], count: number, wordsOf: (shock: Shock) => string): string[] {
  const words = shocks.slice(0, count > mostShocksNamed ? mostShocksNamed - 1 : count).map(wordsOf);
  return count > words.length ? [...words, `${count - words.length} more shocks`] : words;
}

const shortName = (shock: Shock) => (shock.kind === "enter" ? `new good: ${shock.good}` : shockName(shock));

/** A step in a few words, for a list. */
export const stepName = ({ shocks, count }: ShockStep): string => named(shocks, count, shortName).join(", ");

function clauseOf(shock: Shock): string {
  const verb = shock.rises ? "rose" : "fell";
  switch (shock.kind) {
    case "enter":
      return `${shock.good} came to the market`;
    case "supply":
      return `the supply of ${shock.good} ${verb} from ${rough(shock.was ?? 0)} to ${rough(shock.supply ?? 0)} a day`;
    case "budget":
      return `the budget of ${shock.buyer} ${verb} by ${wholePercent((shock.budget ?? 0) / (shock.was ?? 1) - 1)}`;
  }
}

/** What happened, with the shocks to one good first. */
export function causeSentence(step: ShockStep, good?: string): string {
  const shocks = step.shocks.toSorted((a, b) => Number(b.good === good) - Number(a.good === good));
  return `${daysOf(step)}: ${list.format(named(shocks, step.count, clauseOf))}.`;
}

function curveMoves(now: DiagramPeriod, before: DiagramPeriod): string {
  const shift = now.demandShift ?? 0;
  const moves = [];
  if (now.supply !== before.supply) moves.push(`Supply moved ${now.supply > before.supply ? "right" : "left"}.`);
  if (Math.abs(shift) >= leastChange) {
    const way = `${Math.abs(shift) < smallChange ? "a little to the " : ""}${shift > 0 ? "right" : "left"}`;
    const isIndirect = now.cause?.shocks.every(({ kind }) => kind === "supply");
    moves.push(isIndirect ? `Other goods' new prices moved demand ${way}.` : `Demand moved ${way}.`);
  }
  return moves.join(" ") || "The curves hardly moved.";
}

/** How the shocks moved the curves and their crossing. Without a period before, it says where they cross. */
export function effectSentence(now: DiagramPeriod, before: DiagramPeriod | undefined, currency?: string): string {
  const price = money(now.equilibriumPrice, currency);
  if (now.equilibriumPrice === 0) {
    return `Buyers wanted less than the supply of ${rough(now.supply)} a day at any price, so the equilibrium was 0.`;
  }
  if (!before) {
    return `The supply was ${rough(now.supply)} a day. Buyers wanted just that much at ${price}: the equilibrium price.`;
  }
  const change = now.equilibriumPrice / before.equilibriumPrice - 1;
  const from = money(before.equilibriumPrice, currency);
  const result =
    Math.abs(change) < leastChange
      ? `stayed near ${price}`
      : `${change > 0 ? "rose" : "fell"} from ${from} to ${price}`;
  return `${curveMoves(now, before)} The equilibrium price ${result}.`;
}
