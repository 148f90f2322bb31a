import { count } from "../../../shared/format/numbers";
import type { StallState } from "./StallState";

/** Within this share of either end, a warehouse counts as empty or full. */
const edge = 0.002;
const steadyDays = 150;
const urgentDays = 8;

export const fullness = ({ stock, capacity }: StallState): number => stock / capacity;

// Her stock is always current, so these two never rest on old news of demand.
export const isSoldOut = (stall: StallState): boolean => fullness(stall) <= edge;
export const isOverflowing = (stall: StallState): boolean => fullness(stall) >= 1 - edge;

/** Whether her news of demand is from before her last price, or before a shock to what customers spend. */
function isDemandOutdated({ day, demandAge, pricedOn, shocks }: StallState): boolean {
  const changeDays = [pricedOn, ...shocks.filter(({ kind }) => kind !== "supply").map((shock) => shock.day)];
  return changeDays.some((changed) => changed !== undefined && changed > day - demandAge);
}

/** The units by which her stock grows in a day, or nothing where her news of demand cannot tell. */
export function dailyGrowth(stall: StallState): number | undefined {
  return stall.demand === undefined || isDemandOutdated(stall) ? undefined : stall.supply - stall.demand;
}

/** The days until the warehouse is empty or full. */
export function daysToEdge({ stock, capacity }: StallState, growth: number): number {
  if (growth === 0) return Infinity;
  return (growth < 0 ? stock : capacity - stock) / Math.abs(growth);
}

export function outlook(stall: StallState): { words: string; isUrgent: boolean } {
  if (isSoldOut(stall)) return { words: "Sold out", isUrgent: true };
  if (isOverflowing(stall)) return { words: "Full, and spoiling", isUrgent: true };
  const growth = dailyGrowth(stall);
  if (growth === undefined) return { words: "Waiting for news…", isUrgent: false };
  const days = daysToEdge(stall, growth);
  if (days > steadyDays) return { words: "→ Steady", isUrgent: false };
  const when = count(Math.max(Math.round(days), 1), "day");
  return { words: growth < 0 ? `↘ Empty in ${when}` : `↗ Full in ${when}`, isUrgent: days < urgentDays };
}
