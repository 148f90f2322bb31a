import { useEffect, useRef } from "preact/hooks";
import { carryHostKey } from "../../shared/access/keys";
import type { Frame } from "../../shared/api/types";

/** Moves on when the next round opens while this page watches. A round that is projected again stays. */
export function useFollowNextRound(frame: Frame | undefined, isEnabled: boolean): void {
  const wasLatest = useRef(false);
  const id = frame?.id;
  const next = frame?.game?.next;
  useEffect(() => {
    if (!id || !isEnabled) return;
    if (!next) {
      wasLatest.current = true;
    } else if (wasLatest.current) {
      carryHostKey(id, next);
      location.replace(`/projector/${next}`);
    }
  }, [id, next, isEnabled]);
}
