import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Game, ScoreKind } from "../../../shared/api/types";
import { money } from "../../../shared/format/money";
import { count, units } from "../../../shared/format/numbers";
import { hintFor } from "../stall/advice";
import { StallScreen } from "../stall/StallScreen";
import { advance, openPractice, type Practice, practiceDays, withPrice } from "./practiceMarket";

const stepMilliseconds = 200;

const achievements: Record<ScoreKind, (practice: Practice) => string> = {
  balance: ({ daysNearHalf }) => `You were near half full on ${Math.round(daysNearHalf)} of ${practiceDays} days.`,
  revenue: ({ stall }) => `You took ${money(stall.revenue, stall.currency)}, with ${units(stall.stock)} left unsold.`,
};

function resultOf(practice: Practice): string {
  const { score, unmet, spoiled } = practice.stall;
  const losses = [
    unmet >= 0.5 && `You turned away ${count(Math.round(unmet), "customer")}.`,
    spoiled >= 0.5 && `${count(Math.round(spoiled), "lollipop")} spoiled.`,
  ].filter(Boolean);
  const ending = losses.length > 0 ? losses.join(" ") : "Nobody was turned away, and nothing spoiled.";
  return `${achievements[score](practice)} ${ending}`;
}

interface Props {
  game: Game;
  /** With how she did, or with nothing if she stopped early. */
  onEnd: (result: string | null) => void;
  children: ComponentChildren;
}

/** Half a minute at the real controls, in a market that runs in this page alone. */
export function PracticeStall({ game, onEnd, children }: Props) {
  const [practice, setPractice] = useState(() => openPractice(game.score, game.currency, Math.random));
  const { stall } = practice;
  const title = useRef<HTMLHeadingElement>(null);

  useEffect(() => {
    // The button that opened it has gone, and the focus with it.
    title.current?.focus();
    const step = () => setPractice((last) => advance(last, (last.stall.daysPerSecond * stepMilliseconds) / 1000));
    const clock = setInterval(step, stepMilliseconds);
    return () => clearInterval(clock);
  }, []);

  useEffect(() => {
    if (!practice.stall.isRunning) onEnd(resultOf(practice));
  }, [practice, onEnd]);

  const top = (
    <div class="scoreline practising">
      <h2 ref={title} tabIndex={-1}>
        Practice
      </h2>
      <span>{Math.ceil((practiceDays - stall.day) / stall.daysPerSecond)} s left</span>
      <button type="button" aria-label="Stop practising" onClick={() => onEnd(null)}>
        Stop
      </button>
    </div>
  );
  return (
    <StallScreen
      stall={stall}
      goods={[stall.good]}
      onPrice={(price) => setPractice((last) => withPrice(last, price))}
      hint={hintFor(stall)}
      top={top}
    >
      {children}
    </StallScreen>
  );
}
