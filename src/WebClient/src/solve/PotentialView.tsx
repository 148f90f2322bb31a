import { useMemo, useState } from "preact/hooks";
import { LineChart } from "../charts/LineChart";
import { type ChartSpec, extent, type Line } from "../charts/spec";
import { type Theme, useTheme } from "../charts/theme";
import { count, rough, wholeNumber } from "../format";
import { Panel } from "../shell/parts";
import type { PotentialTrace } from "./types";

type Points = PotentialTrace["points"];

function linesOf(points: Points, theme: Theme, read: (value: number, first: number) => number | null): Line[] {
  const line = (name: string, colour: number, key: "phi" | "amortized"): Line => ({
    name,
    role: "lead",
    colour: theme.series[colour] ?? "",
    values: points.map((point) => (point[key] === undefined ? null : read(point[key], points[0]?.[key] ?? 0))),
  });
  return [line("Φ", 0, "amortized"), line("φ", 1, "phi")];
}

/** The bad updates whose rise is largest beside the fall of Φ come first. */
function plainestFirst(points: Points): number[] {
  const clarity = (index: number) => {
    const [before, after] = [points[index - 1], points[index]];
    return before && after
      ? (after.phi - before.phi) / Math.abs((before.amortized ?? before.phi) - (after.amortized ?? after.phi))
      : 0;
  };
  return points.flatMap((point, index) => (point.bad ? [index] : [])).sort((a, b) => clarity(b) - clarity(a));
}

function wholeRun(points: Points, round: number | undefined, theme: Theme): ChartSpec {
  // The last levels are measured from the run's own end, so they fall away to nothing.
  const shown = points.filter((point) => point.phi > 1e-13 * (points[0]?.phi ?? 0));
  const lines = linesOf(shown, theme, (value) => (value > 0 ? value : null));
  return {
    days: shown.map((point) => point.round),
    dayRange: [0, shown.at(-1)?.round || 1],
    timeLabel: "Round",
    lines,
    range: extent(lines, shown[0]?.phi ?? 1),
    isLog: true,
    axisLabel: "Above the minimum",
    format: rough,
    marks: round === undefined ? [] : [{ day: round, name: "the close-up" }],
    namesLines: true,
  };
}

function closeUp(points: Points, index: number, theme: Theme): ChartSpec {
  const first = Math.max(index - 1, 0);
  const near = points.slice(first, index + 1);
  const rise = (points[index]?.phi ?? 0) - (points[index - 1]?.phi ?? 0);
  const lines = linesOf(near, theme, (value, start) => (value - start) / rise);
  return {
    days: near.map((_, step) => step),
    dayRange: [0, 1],
    timeLabel: "From before the update to after it",
    lines,
    range: extent(lines, 0),
    axisLabel: "Change (φ's is 1)",
    format: rough,
    marks: [],
    namesLines: true,
  };
}

/** The paper's central idea: an update on stale values may raise φ, but never the amortized potential Φ. */
export function PotentialView({ trace }: { trace: PotentialTrace }) {
  const theme = useTheme();
  const bad = useMemo(() => plainestFirst(trace.points), [trace]);
  const [shown, setShown] = useState(0);
  const index = bad[shown % bad.length];
  const rises =
    trace.amortizedRises === undefined
      ? "With this step there is no Φ."
      : `${wholeNumber(trace.amortizedRises)} raised Φ.`;
  return (
    <div class="debrief">
      <Panel
        title="The whole run"
        class="small"
        hint={`Of ${count(trace.updates, "update")}, ${wholeNumber(trace.badUpdates)} raised φ. ${rises}`}
      >
        <LineChart
          spec={wholeRun(trace.points, trace.points[index ?? -1]?.round, theme)}
          theme={theme}
          label="φ and Φ, by round"
        />
      </Panel>
      {index !== undefined && (
        <Panel
          title="A bad update, close up"
          class="small"
          hint="φ rises, and Φ keeps falling."
          tools={
            <button type="button" onClick={() => setShown(shown + 1)}>
              Show another
            </button>
          }
        >
          <LineChart
            spec={closeUp(trace.points, index, theme)}
            theme={theme}
            label="φ rising at a bad update while Φ falls"
          />
        </Panel>
      )}
    </div>
  );
}
