import { useCallback } from "preact/hooks";
import { carryHostKey, keyFor } from "../../../shared/access/keys";
import { call } from "../../../shared/api/client";
import type { Frame } from "../../../shared/api/types";
import { useLoaded } from "../../../shared/ui/useLoaded";

/** The lesson's finished rounds, and its latest one, to which each round links on. */
async function loadRounds(id: string, nextId: string | undefined) {
  let latest = id;
  for (let next = nextId; next; ) {
    // A round that has been deleted ends the links.
    const frame: Frame | null = await call("get", "/api/markets/{id}", { path: { id: next } }).catch(() => null);
    if (frame) latest = next;
    next = frame?.game?.next;
  }
  const { rounds } = await call("get", "/api/markets/{id}/lesson", { path: { id: latest } });
  return { rounds, latest };
}

/** Links to the slides of the lesson's other rounds, and on to the current one. */
export function Rounds({ frame: { id, game } }: { frame: Frame }) {
  const { value } = useLoaded(useCallback(() => loadRounds(id, game?.next), [id, game?.next]));
  if (!value) return null;
  const { rounds, latest } = value;

  function keepHostKey(other: string): void {
    if (keyFor(id) && !keyFor(other)) carryHostKey(id, other);
  }

  return (
    <div class="slide-rounds">
      {rounds.length > 1 && (
        <details>
          <summary class="button">Round {game?.round} ▴</summary>
          <ul class="panel">
            {rounds.map((round) => (
              <li key={round.id}>
                <a
                  href={`/projector/${round.id}`}
                  aria-current={round.number === game?.round}
                  onClick={() => keepHostKey(round.id)}
                >
                  Round {round.number}: {round.name}
                </a>
              </li>
            ))}
          </ul>
        </details>
      )}
      {latest !== id && (
        <a class="button" href={`/projector/${latest}`} onClick={() => keepHostKey(latest)}>
          Go to the current round
        </a>
      )}
    </div>
  );
}
