import type { ComponentChildren } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Game, Good } from "../../shared/api/types";
import { count } from "../../shared/format/numbers";
import { GoodIcon } from "../../shared/game/GoodIcon";
import { Lesson } from "../../shared/game/Lesson";
import { PracticeStall } from "./practice/PracticeStall";

interface Props {
  game: Game;
  good: Good;
  /** Given to a player who starts her game herself. */
  onStart?: () => void;
  /** What she should read first. */
  top?: ComponentChildren;
  children: ComponentChildren;
}

function Waiting({ game }: { game: Game }) {
  const others = game.present - 1;
  return (
    <p class="waiting">
      <b>You are in{others > 0 && `, with ${count(others, "other player")}`}.</b> Waiting for the host to start…
    </p>
  );
}

/** Where a player reads how to play, and practises, until the game starts. */
export function Lobby({ game, good, onStart, top, children }: Props) {
  const [isPractising, setIsPractising] = useState(false);
  // It is undefined until she has practised, and null if she stopped early.
  const [result, setResult] = useState<string | null>();
  const again = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!isPractising && result !== undefined) again.current?.focus();
  }, [isPractising, result]);

  const isCountingDown = game.countdown !== undefined;
  useEffect(() => {
    if (isCountingDown) setIsPractising(false);
  }, [isCountingDown]);

  function endPractice(outcome: string | null): void {
    setResult(outcome);
    setIsPractising(false);
  }

  if (isPractising) {
    return (
      <PracticeStall game={game} onEnd={endPractice}>
        <p class="panel">This stall is made up, and nothing here counts. The real game takes over when it starts.</p>
        <section class="panel" aria-label="How to play">
          <h2>How to play</h2>
          <Lesson score={game.score} good="lollipops" />
        </section>
      </PracticeStall>
    );
  }

  return (
    <main class="player">
      {top}
      <div class="panel lobby-welcome">
        <GoodIcon good={good} />
        {onStart ? (
          <button type="button" class="primary large" onClick={onStart}>
            Start
          </button>
        ) : (
          <Waiting game={game} />
        )}
      </div>
      <section class="panel stack lobby-practice" aria-label="Practice">
        <p id="practice-note">{result ?? "Try the controls for half a minute. It does not count."}</p>
        <button
          type="button"
          class={onStart ? "" : "primary"}
          ref={again}
          aria-describedby="practice-note"
          onClick={() => setIsPractising(true)}
        >
          {result === undefined ? "Try a practice stall" : "Practise again"}
        </button>
      </section>
      <section class="panel" aria-label="How to play">
        <h2>How to play</h2>
        <Lesson score={game.score} good={good.name} />
      </section>
      {children}
    </main>
  );
}
