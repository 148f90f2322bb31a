import { useState } from "preact/hooks";
import { LineChart } from "../charts/LineChart";
import { paletteSize, useTheme } from "../charts/theme";
import { count } from "../format";
import { Choice, Panel } from "../shell/parts";
import { excessDemandSpec, gapSpec, priceSpec, relativePriceSpec, type View, warehouseSpec } from "./chartSpecs";
import { GoodsPanel } from "./GoodsPanel";
import { GuaranteeNote } from "./GuaranteeNote";
import { mostGoodsDrawn, useHighlights } from "./highlights";
import { TimelinePanel } from "./TimelinePanel";
import type { Seen } from "./useMarket";

const scales = [
  ["price", "Prices"],
  ["ratio", "÷ equilibrium"],
] as const;

const spans = [
  ["all", "All days"],
  ["recent", "Recent"],
] as const;

const recentSeconds = 45;
/** The axis starts this long, so that the first lines are seen to grow. */
const openingSeconds = 15;

function dayRange({ frame }: Seen, isRecent: boolean): [number, number] {
  const opening = Math.min(
    frame.status === "running" || frame.day === 0 ? openingSeconds * frame.daysPerSecond : 0,
    frame.days ?? Infinity,
  );
  return [isRecent ? Math.max(frame.day - recentSeconds * frame.daysPerSecond, 0) : 0, Math.max(frame.day, opening)];
}

function priceHint({ frame }: Seen, scale: "price" | "ratio"): string {
  if (frame.equilibrium === "solving") return "Working out the equilibrium…";
  if (frame.equilibrium === "notFound") return "The equilibrium could not be computed, so it is not drawn.";
  const hasFree = frame.goods.some((good) => good.equilibriumPrice === 0);
  const drawn = frame.goods.length > mostGoodsDrawn ? ` Showing ${count(mostGoodsDrawn, "good")}.` : "";
  return scale === "price"
    ? `Dashed lines are the equilibrium, which no seller can see.${hasFree ? " A free good has none." : ""}${drawn}`
    : `At ×1 a price has found its equilibrium.${hasFree ? " Free goods are left out." : ""}${drawn}`;
}

export function Dashboard({ seen }: { seen: Seen }) {
  const { frame } = seen;
  const theme = useTheme();
  const [highlights, toggle] = useHighlights(frame.goods);
  const [scale, setScale] = useState<"price" | "ratio">(
    frame.goods.length > paletteSize && frame.equilibrium !== "notFound" ? "ratio" : "price",
  );
  const [span, setSpan] = useState<"all" | "recent">("all");
  const days = dayRange(seen, span === "recent");
  const samples = seen.samples.filter((_, index) => (seen.samples[index + 1]?.day ?? Infinity) > days[0]);
  const view: View = { ...frame, samples, dayRange: days, highlights, theme };
  return (
    <main class="dashboard">
      <p class="story">
        {frame.description ??
          `${count(frame.goods.length, "seller")} and ${count(frame.buyerCount, "buyer")}. Each seller adjusts her own price, at her own times.`}
      </p>
      <GuaranteeNote guarantee={frame.guarantee} />
      <Panel
        title="Prices"
        class="prices"
        hint={priceHint(seen, scale)}
        tools={
          <>
            <Choice label="Price scale" value={scale} options={scales} onChange={setScale} />
            <Choice label="Days shown" value={span} options={spans} onChange={setSpan} />
          </>
        }
      >
        <LineChart
          spec={scale === "price" ? priceSpec(view) : relativePriceSpec(view)}
          theme={theme}
          label="Prices against their equilibrium, by day"
        />
      </Panel>
      <GoodsPanel goods={frame.goods} shocks={frame.shocks} highlights={highlights} onToggle={toggle} />
      <TimelinePanel seen={seen} highlights={highlights} theme={theme} />
      <Panel title="Warehouses" class="small" hint="They cover a shortfall, and take up a surplus.">
        <LineChart spec={warehouseSpec(view)} theme={theme} label="How full each warehouse is, by day" />
      </Panel>
      <Panel title="Excess demand" class="small" hint="Above 0, buyers want more than is made.">
        <LineChart spec={excessDemandSpec(view)} theme={theme} label="Excess demand for each good, by day" />
      </Panel>
      <Panel title="Distance from equilibrium" class="small" hint="The gap in φ, the potential that sellers descend.">
        <LineChart spec={gapSpec(view, frame.totalBudget)} theme={theme} label="The gap in the potential, by day" />
      </Panel>
    </main>
  );
}
