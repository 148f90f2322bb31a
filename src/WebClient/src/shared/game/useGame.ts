import { useEffect, useState } from "preact/hooks";
import type { Frame, FrameSample } from "../api/types";
import { type ConnectionState, watchMarket } from "../api/watch";
import { thin } from "../charts/samples";

/** A game as a player or a spectator has seen it so far. */
export interface Played {
  frame: Frame;
  points: FrameSample[];
}

function advance(played: Played | null, frame: Frame): Played {
  const own = frame.goods.findIndex((good) => good.name === frame.you?.good);
  const history = frame.history?.map((point) => ({ ...point, ownStock: point.ownStock ?? point.stocks?.[own] }));
  const now: FrameSample = {
    day: frame.day,
    prices: frame.goods.map((good) => good.price),
    ownStock: frame.goods[own]?.stock,
    equilibriumPrices: frame.game?.veiled ? undefined : frame.goods.map((good) => good.equilibriumPrice ?? 0),
  };
  const earlier = (history ?? played?.points ?? []).filter((point) => point.day < frame.day);
  return { frame, points: thin([...earlier, now], 600) };
}

/** With no key this page is sent nothing that is hidden, whatever keys its browser holds. */
export function useGame(id: string, key: string | null): { played: Played | null; connection: ConnectionState } {
  const [played, setPlayed] = useState<Played | null>(null);
  const [connection, setConnection] = useState<ConnectionState>("connecting");
  useEffect(
    () =>
      watchMarket({
        id,
        key: () => key,
        onFrame: (frame) => setPlayed((last) => advance(last, frame)),
        onState: setConnection,
      }),
    [id, key],
  );
  return { played, connection };
}
