import { expect, test } from "vitest";
import { advance, openPractice, withPrice } from "../src/features/play/practice/practiceMarket";
import { hintFor } from "../src/features/play/stall/advice";
import { largeStep, smallStep } from "../src/features/play/stall/priceSteps";

/** Her days near half full, of 30, if every second day she makes the step that the hint names, up to some size. */
function follow(draw: number, mostStep: number): number {
  let practice = openPractice("balance", undefined, () => draw);
  while (practice.stall.isRunning) {
    const named = hintFor(practice.stall).match(/\(([+−])(\d+)%\)/);
    const step = named ? (named[1] === "+" ? 1 : -1) * Math.min(Number(named[2]) / 100, mostStep) : 0;
    practice = advance(advance(withPrice(practice, practice.stall.price * (1 + step)), 1), 1);
  }
  return practice.daysNearHalf;
}

test.each([0, 0.4, 0.6, 0.99])("the buttons that hints name gain a week on small steps in practice stall %d", (draw) =>
  expect(follow(draw, largeStep) - follow(draw, smallStep)).toBeGreaterThanOrEqual(7),
);
