import type { ScoreKind } from "../../../shared/api/types";
import { money } from "../../../shared/format/money";
import { dailyGrowth, daysToEdge, fullness, isOverflowing, isSoldOut } from "./outlook";
import { largeStep, smallStep, stepText } from "./priceSteps";
import type { StallState } from "./StallState";

interface Advice {
  reason: string;
  move: "raise" | "lower" | "hold";
  /** Whether the small step will do. */
  isSlight?: boolean;
}

/** Advice for balance asks where her stock will be this many days from now. */
const daysAhead = 6;
/** A warehouse within this share of half full is close enough. */
const tolerance = 0.06;
/** One that is heading further off than this needs the large step. */
const farOff = 0.09;

/** Advice for revenue turns to selling off her stock this many days before the end. */
const closingDays = 20;
/** Stock that would be gone within this many days is going too cheaply. */
const soonDays = 24;

function forBalance(stall: StallState, growth: number): Advice {
  const offNow = fullness(stall) - 0.5;
  const offAhead = offNow + (growth * daysAhead) / stall.capacity;
  const isSlight = Math.abs(offAhead) < farOff;
  if (offAhead < -tolerance) {
    if (growth >= 0) return { reason: "Your stock is too low", move: "raise", isSlight };
    return {
      reason: offNow <= tolerance ? "You are running out" : "Your stock is falling too fast",
      move: "raise",
      isSlight,
    };
  }
  if (offAhead > tolerance) {
    if (growth <= 0) return { reason: "Your stock is too high", move: "lower", isSlight };
    return {
      reason: offNow >= -tolerance ? "Stock is piling up" : "Your stock is growing too fast",
      move: "lower",
      isSlight,
    };
  }
  const reason = Math.abs(offNow) <= tolerance ? "You are about half full" : "You are heading for half full";
  return { reason, move: "hold" };
}

function forRevenue(stall: StallState, growth: number): Advice {
  const daysLeft = (stall.days ?? Infinity) - stall.day;
  const isSlight = Math.abs(growth) < largeStep * stall.supply;
  if (growth < 0 && daysToEdge(stall, growth) < Math.min(soonDays, 0.8 * daysLeft)) {
    return { reason: "You are selling out too cheaply", move: "raise", isSlight };
  }
  if (daysLeft < closingDays && stall.stock + growth * daysLeft > stall.supply) {
    return { reason: "Stock left at the end earns nothing", move: "lower" };
  }
  if (growth > tolerance * stall.supply && fullness(stall) > 0.25) {
    return { reason: "Unsold goods earn nothing", move: "lower", isSlight };
  }
  return { reason: "Your goods are selling well", move: "hold" };
}

const advisers: Record<ScoreKind, (stall: StallState, growth: number) => Advice> = {
  balance: forBalance,
  revenue: forRevenue,
};

function adviceFor(stall: StallState): Advice | undefined {
  if (isSoldOut(stall)) return { reason: "You are sold out", move: "raise" };
  if (isOverflowing(stall)) return { reason: "Your goods are spoiling", move: "lower" };
  const growth = dailyGrowth(stall);
  return growth === undefined ? undefined : advisers[stall.score](stall, growth);
}

/** It names the button to press. */
function moveWords({ move, isSlight }: Advice): string {
  if (move === "hold") return "hold your price";
  const change = (move === "raise" ? 1 : -1) * (isSlight ? smallStep : largeStep);
  return `${move} your price ${isSlight ? "a little" : "a lot"} (${stepText(change)})`;
}

/**
 * What to do with her price, and why. The rule acts on an old share of supply and knows nothing of the score, so its
 * price is added only where it goes the same way.
 */
export function hintFor(stall: StallState, rulePrice?: number): string {
  const advice = adviceFor(stall);
  if (!advice) return "Wait a moment to see how customers react.";
  const { reason, move } = advice;
  if (move === "raise" && stall.price >= stall.maxPrice) return `${reason}, but your price can go no higher.`;
  if (move === "lower" && stall.price <= stall.minPrice) return `${reason}, but your price can go no lower.`;

  const hint = `${reason}: ${moveWords(advice)}.`;
  if (rulePrice === undefined || move !== (rulePrice > stall.price ? "raise" : "lower")) return hint;
  const shown = money(rulePrice, stall.currency);
  return shown === money(stall.price, stall.currency) ? hint : `${hint} The rule would go to ${shown}.`;
}
