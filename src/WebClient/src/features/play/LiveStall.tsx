import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Game, Good, Joined, Seat } from "../../shared/api/types";
import { Lesson } from "../../shared/game/Lesson";
import type { Played } from "../../shared/game/useGame";
import { Scoreline } from "./Scoreline";
import { Sidelines } from "./Sidelines";
import { hintFor } from "./stall/advice";
import { ownTotals } from "./stall/ownTotals";
import { StallScreen } from "./stall/StallScreen";
import type { StallState } from "./stall/StallState";
import { usePrice } from "./usePrice";

/** About how long after the frame that she saw a price of hers takes effect. */
const travelSeconds = 0.3;

interface Props {
  played: Played;
  seat: Joined;
  you: Seat;
  game: Game;
  good: Good;
  /** What she must see above her stall, such as what she has missed. */
  interruption: ComponentChildren;
  children: ComponentChildren;
}

/** Her stall in a game that has started. */
export function LiveStall({ played, seat, you, game, good, interruption, children }: Props) {
  const { frame } = played;
  const { price, error, setPrice } = usePrice(seat, good.price);
  const [pricedOn, setPricedOn] = useState<number>();
  // A latecomer has missed the lobby, where the others read the lesson.
  const [needsLesson, setNeedsLesson] = useState(() => you.fromDay > 0 && you.points === undefined);

  const stall: StallState = {
    good,
    score: game.score,
    currency: game.currency,
    day: frame.day,
    days: frame.days,
    daysPerSecond: frame.daysPerSecond,
    isRunning: frame.status === "running",
    price,
    minPrice: you.minPrice,
    maxPrice: you.maxPrice,
    stock: good.stock ?? 0,
    capacity: good.capacity,
    supply: good.supply,
    demand: you.demand,
    demandAge: you.signalDelay,
    pricedOn,
    ...ownTotals(good, you.before),
    history: played.points.flatMap(({ day, ownStock }) => (ownStock === undefined ? [] : [{ day, stock: ownStock }])),
    shocks: frame.shocks,
  };

  function onPrice(wanted: number): void {
    setPricedOn(frame.day + travelSeconds * frame.daysPerSecond);
    setPrice(wanted);
  }

  const top = (
    <>
      <Scoreline game={game} you={you} hasPriced={pricedOn !== undefined && !error} />
      {interruption}
      {needsLesson && (
        <section class="panel interruption" aria-label="How to play">
          <button type="button" class="primary" onClick={() => setNeedsLesson(false)}>
            Got it
          </button>
          <h2>How to play</h2>
          <Lesson score={game.score} good={good.name} />
        </section>
      )}
    </>
  );
  const hint = game.hints ? hintFor(stall, you.hint) : undefined;
  return (
    <StallScreen stall={stall} goods={frame.goods} onPrice={onPrice} priceError={error} hint={hint} top={top}>
      <Sidelines frame={frame} game={game} good={good} />
      {children}
    </StallScreen>
  );
}
