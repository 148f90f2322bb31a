import { expect, test } from "vitest";
import { hintFor } from "../src/features/play/stall/advice";
import { outlook } from "../src/features/play/stall/outlook";
import type { StallState } from "../src/features/play/stall/StallState";

/** Half full and in balance on day 50, with news that is two days old. */
const stall = (changes: Partial<StallState>): StallState => ({
  good: { name: "bread" },
  score: "balance",
  day: 50,
  days: 180,
  daysPerSecond: 1,
  isRunning: true,
  price: 3,
  minPrice: 1,
  maxPrice: 9,
  stock: 160,
  capacity: 320,
  supply: 20,
  demand: 20,
  demandAge: 2,
  sold: 0,
  unmet: 0,
  spoiled: 0,
  revenue: 0,
  history: [],
  shocks: [],
  ...changes,
});

test.each<[string, Partial<StallState>]>([
  ["You are about half full: hold your price.", {}],
  ["You are running out: raise your price a lot (+10%).", { stock: 100, demand: 30 }],
  ["Stock is piling up: lower your price a lot (−10%).", { stock: 200, demand: 10 }],
  ["You are heading for half full: hold your price.", { stock: 100, demand: 10 }],
  ["Your stock is too low: raise your price a lot (+10%).", { stock: 60 }],
  ["Your stock is too high: lower your price a little (−2%).", { stock: 185 }],
  ["Your stock is falling too fast: raise your price a lot (+10%).", { stock: 250, demand: 60 }],
  ["You are sold out, but your price can go no higher.", { stock: 0, price: 9 }],
  ["Your goods are selling well: hold your price.", { score: "revenue", stock: 60 }],
  ["You are selling out too cheaply: raise your price a lot (+10%).", { score: "revenue", demand: 40 }],
  ["Unsold goods earn nothing: lower your price a lot (−10%).", { score: "revenue", demand: 12 }],
  ["Stock left at the end earns nothing: lower your price a lot (−10%).", { score: "revenue", day: 170 }],
])("a hint says: %s", (hint, changes) => expect(hintFor(stall(changes))).toBe(hint));

test("the rule's price is added where it goes the way of the advice", () =>
  expect(hintFor(stall({ demand: 30 }), 3.2)).toBe(
    "You are running out: raise your price a lot (+10%). The rule would go to $3.20.",
  ));

test("the rule's price is left out where old news sends it the other way", () =>
  expect(hintFor(stall({ supply: 10, demand: 18 }), 2.9)).toBe("You are running out: raise your price a lot (+10%)."));

test("the forecast follows a supply shock at once", () => {
  const shocks = [{ day: 49.5, kind: "supply" as const, rises: false, good: "bread" }];
  expect(outlook(stall({ supply: 10, shocks })).words).toBe("↘ Empty in 16 days");
});

test.each<[string, Partial<StallState>]>([
  ["her last price", { pricedOn: 49 }],
  ["a budget shock", { shocks: [{ day: 49, kind: "budget", rises: false }] }],
])("news from before %s gives no forecast and no advice", (_, changes) => {
  const outdated = stall({ demand: 30, ...changes });
  expect([outlook(outdated).words, hintFor(outdated, 3.2)]).toEqual([
    "Waiting for news…",
    "Wait a moment to see how customers react.",
  ]);
});

test("the forecast is back once the news answers her price", () =>
  expect(outlook(stall({ demand: 10, pricedOn: 47.9 })).words).toBe("↗ Full in 16 days"));

test("an empty warehouse is sold out, whatever old news says", () =>
  expect(outlook(stall({ stock: 0, demand: 5 })).words).toBe("Sold out"));
