import { expect, test } from "vitest";
import { ownTotals } from "../src/features/play/stall/ownTotals";
import { timeLeftText } from "../src/shared/student/dates";

test.each([
  [0.9, "less than a minute"],
  [119.9, "119 minutes"],
  [239, "3 hours"],
  [47 * 60, "47 hours"],
  [71 * 60, "2 days"],
])("%d minutes before a deadline she is told of %s", (minutes, text) =>
  expect(timeLeftText(minutes * 60_000)).toBe(text),
);

test("a latecomer's totals leave out what the stall did before her", () =>
  expect(
    ownTotals({ sold: 50, unmet: 7, spoiled: 3, revenue: 120 }, { sold: 40, unmet: 2, spoiled: 3.000001, revenue: 90 }),
  ).toEqual({ sold: 10, unmet: 5, spoiled: 0, revenue: 30 }));
