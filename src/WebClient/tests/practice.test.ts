import { expect, test } from "vitest";
import { advance, openPractice, type Practice, withPrice } from "../src/features/play/practice/practiceMarket";
import { hintFor } from "../src/features/play/stall/advice";

const draws = [0, 0.49, 0.5, 0.99];

/** Plays to the end, choosing a price every day. */
function play(draw: number, choose: (practice: Practice) => number): Practice {
  let practice = openPractice("balance", undefined, () => draw);
  while (practice.stall.isRunning) practice = advance(withPrice(practice, choose(practice)), 1);
  return practice;
}

function followHint({ stall }: Practice): number {
  const hint = hintFor(stall);
  if (hint.includes("raise")) return stall.price * 1.1;
  return hint.includes("lower") ? stall.price * 0.9 : stall.price;
}

test.each([0.5, 2, 8])("at a price of %d, all that was delivered is sold, spoiled or in stock", (price) => {
  const { sold, spoiled, stock } = play(0.3, () => price).stall;
  expect(sold + spoiled + stock).toBeCloseTo(80 + 30 * 10);
});

test("a price that is too low turns customers away", () => expect(play(0.3, () => 0.5).stall.unmet).toBeGreaterThan(0));

test("a price that is too high spoils goods", () => expect(play(0.3, () => 8).stall.spoiled).toBeGreaterThan(0));

test.each(draws)("following the hints keeps the stall near half full, and doing nothing does not (%d)", (draw) => {
  expect(play(draw, followHint).daysNearHalf).toBeGreaterThanOrEqual(24);
  expect(play(draw, () => 2).daysNearHalf).toBeLessThanOrEqual(8);
});
