import type { DebriefDay, PlayerDebrief, ShockStep } from "../../../shared/api/types";
import { type ChartSpec, extent, type Line } from "../../../shared/charts/spec";
import type { Theme } from "../../../shared/charts/theme";
import { stepMarks } from "../../../shared/debrief/ShockKey";
import { brief, percent } from "../../../shared/format/numbers";
import { scores } from "../../../shared/game/scores";

/** Her price and her stock, each beside the rule's. */
export function debriefSpecs(
  { days, standing, score, costliest }: PlayerDebrief,
  steps: ShockStep[],
  theme: Theme,
): Record<"prices" | "stocks", ChartSpec> {
  const line = (name: string, colour: string | undefined, key: keyof DebriefDay): Line => ({
    name,
    role: "lead",
    colour: colour ?? theme.text,
    values: days.map((day) => day[key] ?? null),
  });
  const pair = (yours: keyof DebriefDay, rules: keyof DebriefDay) => [
    line("rule", theme.faint, rules),
    line("you", theme.series[1], yours),
  ];
  const common: Pick<ChartSpec, "days" | "dayRange" | "marks" | "namesLines" | "shaded"> = {
    days: days.map(({ day }) => day),
    dayRange: [standing.fromDay, Math.max(standing.toDay, standing.fromDay + 1)],
    marks: stepMarks(steps),
    namesLines: true,
    shaded: costliest && [costliest.fromDay, costliest.toDay],
  };
  // A free good's equilibrium is 0, which a log scale cannot show.
  const equilibria = days.map((day) => day.equilibriumPrice || null);
  const prices: Line[] = [
    { name: "equilibrium", role: "guide", colour: theme.text, values: equilibria },
    ...pair("price", "rulePrice"),
  ];
  const { idealStock } = scores[score];
  return {
    prices: {
      ...common,
      lines: prices,
      range: extent(prices, days[0]?.price ?? 1),
      isLog: true,
      axisLabel: "Price",
      format: brief,
    },
    stocks: {
      ...common,
      lines: pair("stock", "ruleStock"),
      range: [0, 1],
      axisLabel: "Warehouse",
      format: percent,
      target: idealStock === null ? undefined : { value: idealStock, name: "" },
    },
  };
}
