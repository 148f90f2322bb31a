import { useEffect, useRef } from "preact/hooks";
import { call } from "../api/client";
import { resume } from "../api/controls";
import type { Frame } from "../api/types";
import { useAction } from "../ui/useAction";

const countdownSeconds = 3;

/** A countdown that leaves the frames longer than this before its end was cancelled, and has not just run out. */
const runOutMilliseconds = 400;

export interface CountdownControl {
  /** Has every page count down, and then starts or resumes the game. */
  start: () => void;
  /** Stops a countdown, whichever page asked for it. */
  cancel: () => void;
  /** From `start` until the game runs or the countdown is cancelled. */
  isBusy: boolean;
  error: string | null;
}

interface Attempt {
  /** By `performance.now()`, and no later than the server's own end. */
  endsAt: number;
  hasBeenShown: boolean;
  isCancelled: boolean;
}

/** The server only shows a countdown. The page that asked for it starts the game. */
export function useCountdown(frame: Frame, key: string | null): CountdownControl {
  const { id } = frame;
  const starting = useAction();
  const cancelling = useAction();
  const attempt = useRef<Attempt | null>(null);
  const isShown = frame.game?.countdown !== undefined;
  const announce = (seconds: number) =>
    call("put", "/api/markets/{id}/countdown", { path: { id }, key, json: { seconds } });

  function abandon(): void {
    if (attempt.current) attempt.current.isCancelled = true;
  }

  useEffect(() => abandon, []);

  // Another page may cancel it, which this one learns only from its frames.
  useEffect(() => {
    const mine = attempt.current;
    if (!mine) return;
    if (isShown) {
      mine.hasBeenShown = true;
    } else if (mine.hasBeenShown && performance.now() < mine.endsAt - runOutMilliseconds) {
      mine.isCancelled = true;
    }
  }, [isShown]);

  function start(): void {
    abandon();
    const mine = { endsAt: performance.now() + 1000 * countdownSeconds, hasBeenShown: false, isCancelled: false };
    attempt.current = mine;
    starting.run(async () => {
      await announce(countdownSeconds);
      await new Promise((resolve) => setTimeout(resolve, mine.endsAt - performance.now()));
      if (!mine.isCancelled) await resume(id, key);
    });
  }

  function cancel(): void {
    abandon();
    cancelling.run(() => announce(0));
  }

  const isBusy = starting.isBusy && !attempt.current?.isCancelled;
  return { start, cancel, isBusy, error: starting.error ?? cancelling.error };
}
