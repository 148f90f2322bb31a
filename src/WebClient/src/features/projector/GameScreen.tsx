import type { Frame } from "../../shared/api/types";
import { LineChart } from "../../shared/charts/LineChart";
import { paletteSize, useTheme } from "../../shared/charts/theme";
import { priceSpec } from "../../shared/dashboard/chartSpecs";
import { highlightFirst } from "../../shared/dashboard/highlights";
import { money } from "../../shared/format/money";
import { GoodIcon } from "../../shared/game/GoodIcon";
import { Leaderboard } from "../../shared/game/Leaderboard";
import { NewsCard } from "../../shared/game/NewsCard";
import { freshNews } from "../../shared/game/news";
import type { Played } from "../../shared/game/useGame";
import { Panel } from "../../shared/ui/Panel";

function pricesHint({ game }: Frame): string {
  const copies = game?.copies ?? 1;
  const which = copies > 1 ? `One of ${copies} identical markets. ` : "";
  const guides = game?.veiled ? "The right prices are revealed at the end." : "Dashed lines are the equilibrium.";
  return which + guides;
}

function Prices({ played: { frame, points } }: { played: Played }) {
  const theme = useTheme();
  const spec = priceSpec({
    goods: frame.goods,
    samples: points,
    shocks: frame.shocks,
    dayRange: [0, Math.max(frame.days ?? 1, frame.day)],
    highlights: highlightFirst(frame.goods.length),
    theme,
  });
  return (
    <Panel title="Prices" class="prices" hint={pricesHint(frame)}>
      <LineChart spec={spec} theme={theme} label="Posted prices, by day" />
    </Panel>
  );
}

/** The goods that the chart draws in colour, each over its colour. */
function PriceTags({ frame }: { frame: Frame }) {
  const shocked = freshNews(frame).map(({ shock }) => shock.good);
  return (
    <ul class="price-tags" aria-label="Prices now">
      {frame.goods.slice(0, paletteSize).map((good, index) => (
        <li
          key={good.name}
          class={`panel ${shocked.includes(good.name) ? "shocked" : ""}`}
          style={{ "--tint": `var(--series-${index})` }}
        >
          <GoodIcon good={good} />
          <small>{good.name}</small>
          <b>{money(good.price, frame.game?.currency)}</b>
        </li>
      ))}
    </ul>
  );
}

export function GameScreen({ played }: { played: Played }) {
  const { frame } = played;
  return (
    <main class="projector">
      <NewsCard frame={frame}>{frame.description}</NewsCard>
      <Prices played={played} />
      <PriceTags frame={frame} />
      {frame.game && <Leaderboard game={frame.game} goods={frame.goods} />}
    </main>
  );
}
