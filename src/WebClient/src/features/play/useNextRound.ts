import { useEffect, useState } from "preact/hooks";
import { join } from "../../shared/access/joining";
import { enterSeat, type KeptSeat, pageOf, seatAfter } from "../../shared/access/seats";
import { ApiError } from "../../shared/api/ApiError";
import { call } from "../../shared/api/client";
import { goTo } from "../../shared/browser/storage";
import { messageOf } from "../../shared/ui/messageOf";

const retryMilliseconds = 3000;

/** The join code leads to a class's newest round, however many have passed. */
async function newestRound({ joinCode: code, marketId }: KeptSeat, next: string): Promise<string> {
  if (!code) return next;
  const found = await call("get", "/api/join/{code}", { path: { code } });
  return marketId.startsWith(found.marketId) ? next : found.marketId;
}

/** Her key opens her seat in later rounds too. If she was not seated again, she joins as she did at first. */
async function moveOn(seat: KeptSeat, next: string): Promise<void> {
  const taken = seatAfter(seat);
  if (taken) return goTo(pageOf(taken), { replace: true });

  const { name, joinCode, seatKey, marketId, playerId, student } = seat;
  const previous = { marketId, playerId };
  const id = await newestRound(seat, next);
  try {
    const found = await call("get", "/api/markets/{id}/seat", { path: { id }, key: seatKey });
    enterSeat({ ...found, seatKey, joinCode, previous, student }, { replace: true });
  } catch (error) {
    if (!(error instanceof ApiError && error.isKeyRefused && joinCode)) throw error;
    await join({ joinCode, name, previous, student }, { replace: true });
  }
}

const mayPass = (error: unknown) => error instanceof ApiError && (error.status === 0 || error.status >= 500);

export interface NextRound {
  /** Why she did not get a seat in it. */
  refusal?: string;
  tryAgain: () => void;
}

/** Takes a player on to her class's newest round, once there is a `next`. */
export function useNextRound(seat: KeptSeat, next?: string): NextRound {
  const [attempt, setAttempt] = useState(0);
  const [refusal, setRefusal] = useState<string>();
  const tryAgain = () => setAttempt((last) => last + 1);
  useEffect(() => {
    if (!next) return;
    let timer: number | undefined;
    setRefusal(undefined);
    moveOn(seat, next).catch((error) => {
      if (mayPass(error)) {
        timer = setTimeout(tryAgain, retryMilliseconds);
      } else {
        setRefusal(messageOf(error));
      }
    });
    return () => clearTimeout(timer);
  }, [seat, next, attempt]);
  return { refusal, tryAgain };
}
