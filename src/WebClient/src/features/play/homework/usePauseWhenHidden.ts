import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { call } from "../../../shared/api/client";
import type { Frame } from "../../../shared/api/types";
import type { CountdownControl } from "../../../shared/game/useCountdown";

/** A game that starts this soon after the page was hidden was started here. A later one is on her other device. */
const startUnderWayMilliseconds = 3000;

/** Pauses her homework when she hides the page, locks her phone or closes the tab. */
export function usePauseWhenHidden({ id, status }: Frame, key: string, countdown: CountdownControl): void {
  const hiddenAt = useRef(-Infinity);

  function pause(): void {
    // If this is lost, the server pauses when it finds her connection gone.
    call("post", "/api/markets/{id}/pause", { path: { id }, key, keepalive: true }).catch(() => undefined);
  }

  useLayoutEffect(() => {
    function stop(): void {
      hiddenAt.current = Date.now();
      if (countdown.isBusy) countdown.cancel();
      if (status === "running") pause();
    }
    const watching = new AbortController();
    document.addEventListener("visibilitychange", () => document.hidden && stop(), { signal: watching.signal });
    addEventListener("pagehide", stop, { signal: watching.signal });
    return () => watching.abort();
  });

  useEffect(() => {
    const wasJustHidden = document.hidden && Date.now() - hiddenAt.current < startUnderWayMilliseconds;
    if (status === "running" && wasJustHidden) pause();
  }, [status]);
}
