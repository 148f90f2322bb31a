import type { Frame, Game, Good } from "../../shared/api/types";
import { money } from "../../shared/format/money";
import { GoodIcon } from "../../shared/game/GoodIcon";
import { Leaderboard } from "../../shared/game/Leaderboard";
import { Lesson } from "../../shared/game/Lesson";
import { newsOf } from "../../shared/game/news";
import { Panel } from "../../shared/ui/Panel";

function OtherPrices({ goods, currency }: { goods: Good[]; currency?: string }) {
  return (
    <Panel title="Other stalls">
      <ul class="chips">
        {goods.map((good) => (
          <li key={good.name}>
            <GoodIcon good={good} /> {good.name} <b>{money(good.price, currency)}</b>{" "}
            {good.player && (
              <small>
                <bdi>{good.player}</bdi>
              </small>
            )}
          </li>
        ))}
      </ul>
    </Panel>
  );
}

function PastNews({ frame, ownGood }: { frame: Frame; ownGood: string }) {
  const lines = frame.shocks.map((shock) => `Day ${Math.floor(shock.day)}: ${newsOf(shock, ownGood).headline}`);
  return (
    <details class="panel">
      <summary>News so far</summary>
      <ul class="past-news">
        {[...new Set(lines)].reverse().map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
    </details>
  );
}

interface Props {
  frame: Frame;
  game: Game;
  good: Good;
}

/** What a player may look up during a game. */
export function Sidelines({ frame, game, good }: Props) {
  const others = frame.goods.filter((other) => other !== good);
  return (
    <>
      {others.length > 0 && <OtherPrices goods={others} currency={game.currency} />}
      {!game.solo && <Leaderboard game={game} you={frame.you?.playerId} />}
      {frame.shocks.length > 0 && <PastNews frame={frame} ownGood={good.name} />}
      <details class="panel">
        <summary>How to play</summary>
        <Lesson score={game.score} good={good.name} />
      </details>
    </>
  );
}
