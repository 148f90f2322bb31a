import { expect, test } from "vitest";
import { type Absence, Attendance, type Glimpse } from "../src/features/play/absence/Attendance";

const on = (day: number, awayDays = 0): Glimpse => ({ day, awayDays, price: 3, unmet: 0, spoiled: 0 });

/** The last absence that is noticed in frames at these seconds, at a day a second. */
function noticed(stored: Glimpse | undefined, frames: [seconds: number, seen: Glimpse][]): Absence | undefined {
  const attendance = new Attendance(stored);
  return frames.map(([seconds, seen]) => attendance.see(seen, 1, seconds)).findLast(Boolean);
}

/** Five frames a second. */
const watching = (fromSeconds: number, fromDay: number): [number, Glimpse][] =>
  Array.from({ length: 40 }, (_, index) => [fromSeconds + index / 5, on(fromDay + index / 5)]);

test("someone who watches misses nothing", () => expect(noticed(undefined, watching(0, 0))).toBeUndefined());

test("a pause is not an absence", () =>
  expect(noticed(undefined, [...watching(0, 0), ...watching(60, 8)])).toBeUndefined());

test("after a reload she has missed the days since the last that was stored", () =>
  expect(noticed(on(10), watching(0, 25))).toEqual({ from: on(10), to: on(25) }));

test("old frames that reach a waking phone do not hide the days that she missed", () => {
  const waking: [number, Glimpse][] = [[0, on(10)], [40, on(10.2)], [40.01, on(10.4)], ...watching(41.5, 51.5)];
  expect(noticed(undefined, waking)).toEqual({ from: on(10), to: on(51.5) });
});

test("a browser that is new to the seat learns of the days that the rule played", () =>
  expect(noticed(undefined, [[0, on(60, 22)]])).toEqual({ from: undefined, to: on(60, 22) }));

test("the rule's days are told only once", () => expect(noticed(on(60, 22), [[0, on(60.4, 22)]])).toBeUndefined());
