import { expect, test } from "vitest";
import type { Shock } from "../src/shared/api/types";
import { freshNews } from "../src/shared/game/news";

const budget = (day: number, rises: boolean): Shock => ({ day, kind: "budget", rises });

test("a change of budgets replaces the news of an earlier one", () => {
  const news = freshNews({ shocks: [budget(41, false), budget(61, true)], day: 70, daysPerSecond: 4 });
  expect(news.map(({ headline }) => headline)).toEqual(["Some customers have more to spend."]);
});
