export interface Line {
  name: string;
  values: (number | null)[];
  colour: string;
  /** A lead line is bold and named at its end, a guide is dashed and stepped, and the crowd stays in the background. */
  role: "lead" | "guide" | "crowd";
}

/** What a chart shows, in the data's own units. */
export interface ChartSpec {
  days: number[];
  dayRange: [number, number];
  /** What the days are, if they are not days. */
  timeLabel?: string;
  lines: Line[];
  range: [number, number];
  isLog?: boolean;
  axisLabel: string;
  format: (value: number) => string;
  /** A level that lines should come to, such as the ideal stock. */
  target?: { value: number; name: string };
  /** Upright lines. A name gives way where there is no room for it, and a number never does. */
  marks: { day: number; name?: string; number?: number }[];
  /** Days that stand out. */
  shaded?: [number, number];
  namesLines?: boolean;
}

/** Where a value stands on the chart's linear scale. */
export const plotted = (spec: ChartSpec, value: number): number => (spec.isLog ? Math.log10(value) : value);

/** The least and the greatest of the lines' values and of any others given. */
export function extent(lines: Line[], ...including: number[]): [number, number] {
  let min = Math.min(...including);
  let max = Math.max(...including);
  for (const value of lines.flatMap((line) => line.values)) {
    if (value === null) continue;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }
  return [min, max];
}
