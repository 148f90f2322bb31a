import uPlot from "uplot";
import { markNumbers } from "./markNumbers";
import { type ChartSpec, plotted } from "./spec";
import { fontOf, type Theme } from "./theme";

export function shorten(context: CanvasRenderingContext2D, text: string, width: number): string {
  if (context.measureText(text).width <= width) return text;
  const letters = [...text].slice(0, 60);
  while (letters.length > 1 && context.measureText(`${letters.join("")}…`).width > width) letters.pop();
  return `${letters.join("").trimEnd()}…`;
}

function drawDashedLine(
  context: CanvasRenderingContext2D,
  from: [number, number],
  to: [number, number],
  dash: number[],
): void {
  context.setLineDash(dash.map((length) => length * uPlot.pxRatio));
  context.beginPath();
  context.moveTo(...from);
  context.lineTo(...to);
  context.stroke();
}

/** Shocks as upright lines, newest first so that it is the older names that give way. */
function drawMarks(plot: uPlot, spec: ChartSpec, theme: Theme): void {
  const { ctx: context, bbox: box } = plot;
  const gap = 5 * uPlot.pxRatio;
  let takenFrom = Number.POSITIVE_INFINITY;
  for (const mark of spec.marks.filter(({ day }) => day >= spec.dayRange[0]).reverse()) {
    const x = plot.valToPos(mark.day, "x", true);
    drawDashedLine(context, [x, box.top], [x, box.top + box.height], [2, 3]);
    const width = context.measureText(mark.name ?? "").width;
    const left = Math.max(Math.min(x - width / 2, context.canvas.width - width), 0);
    if (mark.name && left + width + 2 * gap < takenFrom) {
      context.fillStyle = theme.text;
      context.fillText(mark.name, left, box.top - 2 * gap);
      takenFrom = left;
    }
  }
}

function drawMarkNumbers(plot: uPlot, spec: ChartSpec, theme: Theme): void {
  const { ctx: context, bbox: box } = plot;
  const numbered = spec.marks.flatMap(({ day, number }) =>
    number === undefined ? [] : { x: plot.valToPos(day, "x", true), number },
  );
  context.save();
  context.font = fontOf(theme, uPlot.pxRatio, 700);
  context.fillStyle = theme.text;
  context.textAlign = "center";
  for (const { x, text } of markNumbers(numbered, theme.fontSize * uPlot.pxRatio)) {
    context.fillText(text, x, box.top - 10 * uPlot.pxRatio);
  }
  context.restore();
}

function drawShading(plot: uPlot, spec: ChartSpec, theme: Theme): void {
  if (!spec.shaded) return;
  const { ctx: context, bbox: box } = plot;
  const [left = 0, right = 0] = spec.shaded.map((day) => plot.valToPos(day, "x", true));
  context.save();
  context.globalAlpha = 0.14;
  context.fillStyle = theme.series[1] ?? theme.faint;
  context.fillRect(left, box.top, right - left, box.height);
  context.restore();
}

function drawTarget(plot: uPlot, spec: ChartSpec, theme: Theme): void {
  if (!spec.target) return;
  const { ctx: context, bbox: box } = plot;
  const y = plot.valToPos(plotted(spec, spec.target.value), "y", true);
  const x = box.left + box.width - context.measureText(spec.target.name).width;
  const above = y - 10 * uPlot.pxRatio;
  context.strokeStyle = theme.text;
  context.fillStyle = theme.text;
  drawDashedLine(context, [box.left, y], [box.left + box.width, y], [6, 5]);
  context.setLineDash([]);
  context.strokeStyle = theme.panel;
  context.lineWidth = 4 * uPlot.pxRatio;
  context.strokeText(spec.target.name, x, above);
  context.fillText(spec.target.name, x, above);
}

/** Names at the lines' ends, pushed apart where they would overlap, so that no legend has to be matched by colour. */
function drawNames(plot: uPlot, spec: ChartSpec, theme: Theme): void {
  const { ctx: context, bbox: box } = plot;
  const spacing = 1.25 * theme.fontSize * uPlot.pxRatio;
  const x = plot.valToPos(spec.days.at(-1) ?? 0, "x", true) + 7 * uPlot.pxRatio;
  const ends = spec.lines
    .filter((line) => line.role === "lead" && line.values.at(-1) != null)
    .map((line) => ({ line, y: plot.valToPos(plotted(spec, line.values.at(-1) ?? 0), "y", true) }))
    .sort((a, b) => a.y - b.y);
  const bottom = box.top + box.height;
  let lowestFree = box.top;
  context.font = fontOf(theme, 1.05 * uPlot.pxRatio, 600);
  ends.forEach(({ line, y }, index) => {
    const lowestWithRoomForRest = bottom - (ends.length - 0.5 - index) * spacing;
    const placed = Math.min(Math.max(y, lowestFree), lowestWithRoomForRest);
    lowestFree = placed + spacing;
    const name = y > bottom ? `↓ ${line.name}` : line.name;
    context.fillStyle = line.colour;
    context.fillText(shorten(context, name, context.canvas.width - x), x, placed);
  });
}

export function drawOverlays(plot: uPlot, spec: ChartSpec, theme: Theme): void {
  const context = plot.ctx;
  context.save();
  context.font = fontOf(theme, uPlot.pxRatio);
  context.textAlign = "left";
  context.textBaseline = "middle";
  context.lineWidth = 1.25 * uPlot.pxRatio;
  context.strokeStyle = theme.faint;
  drawShading(plot, spec, theme);
  drawMarks(plot, spec, theme);
  drawMarkNumbers(plot, spec, theme);
  drawTarget(plot, spec, theme);
  if (spec.namesLines) drawNames(plot, spec, theme);
  context.restore();
}
