import type { ScoreKind, Shock } from "../../../shared/api/types";
import type { StallState } from "../stall/StallState";

// A made-up market of one stall. It takes nothing from the real game but its kind of score and its currency.

export const practiceDays = 30;

const good = { name: "lollipops", icon: "🍭" };
const openingPrice = 2;
const supply = 10;
const capacity = 160;
const shockDay = 15;
/** Demand falls by this many percent for each percent of price. */
const elasticity = 1.2;

export interface Practice {
  stall: StallState;
  /** The price at which customers want just what is delivered, before the shock and after it. */
  clearingPrices: [number, number];
  /** The days on which her warehouse was between 40% and 60% full. */
  daysNearHalf: number;
}

function demandAt(price: number, clearingPrice: number): number {
  return supply * (clearingPrice / price) ** elasticity;
}

/** `random` gives numbers from 0 to 1. The opening price is too low or too high, and the shock goes the other way. */
export function openPractice(score: ScoreKind, currency: string | undefined, random: () => number): Practice {
  const direction = random() < 0.5 ? 1 : -1;
  const misfit = () => 1.3 + 0.15 * random();
  const before = openingPrice * misfit() ** direction;
  const stall: StallState = {
    good,
    score,
    currency,
    day: 0,
    days: practiceDays,
    daysPerSecond: 1,
    isRunning: true,
    price: openingPrice,
    minPrice: openingPrice / 4,
    maxPrice: openingPrice * 4,
    stock: capacity / 2,
    capacity,
    supply,
    demand: demandAt(openingPrice, before),
    demandAge: 0,
    sold: 0,
    unmet: 0,
    spoiled: 0,
    revenue: 0,
    history: [],
    shocks: [],
  };
  return { stall, clearingPrices: [before, before / misfit() ** direction], daysNearHalf: 0 };
}

export function withPrice(practice: Practice, price: number): Practice {
  return advance({ ...practice, stall: { ...practice.stall, price } }, 0);
}

/** Trades for a short time at her price. */
export function advance(practice: Practice, elapsedDays: number): Practice {
  const { stall, clearingPrices } = practice;
  const [before, after] = clearingPrices;
  const day = Math.min(stall.day + elapsedDays, practiceDays);
  const days = day - stall.day;
  const isShocked = day >= shockDay;
  const shock: Shock = { day: shockDay, kind: "budget", rises: after > before };
  const demand = demandAt(stall.price, isShocked ? after : before);

  const available = stall.stock + supply * days;
  const sold = Math.min(demand * days, available);
  const stock = Math.min(available - sold, capacity);
  return {
    clearingPrices,
    daysNearHalf: practice.daysNearHalf + (Math.abs(stock / capacity - 0.5) <= 0.1 ? days : 0),
    stall: {
      ...stall,
      day,
      isRunning: day < practiceDays,
      demand,
      stock,
      sold: stall.sold + sold,
      unmet: stall.unmet + (demand * days - sold),
      spoiled: stall.spoiled + (available - sold - stock),
      revenue: stall.revenue + sold * stall.price,
      history: [...stall.history, { day: stall.day, stock: stall.stock }],
      shocks: isShocked ? [shock] : [],
    },
  };
}
