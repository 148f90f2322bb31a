import { useEffect, useState } from "preact/hooks";
import type { Frame, Sample, Update } from "../api/types";
import { type Link, watchMarket } from "../api/watch";

/** A market as this page has seen it so far. */
export interface Seen {
  frame: Frame;
  /** When the frame came, by `performance.now()`. */
  arrivedAt: number;
  samples: Sample[];
  updates: Update[];
  isHost: boolean;
}

function sampleOf({ day, goods, gap, equilibrium }: Frame): Sample {
  return {
    day,
    gap,
    prices: goods.map((good) => good.price),
    stocks: goods.map((good) => good.stock),
    excessDemands: goods.map((good) => good.excessDemand),
    equilibriumPrices: equilibrium === "known" ? goods.map((good) => good.equilibriumPrice ?? 0) : undefined,
  };
}

/** Keeps the page's memory level: the newest samples stay, and the rest are spread evenly over their days. */
function thin(samples: Sample[], most: number): Sample[] {
  if (samples.length <= most) return samples;
  const older = samples.slice(0, -Math.floor(most / 3));
  const slotDays = ((older.at(-1)?.day ?? 0) - (older[0]?.day ?? 0)) / (most / 2);
  const slot = (index: number) => Math.floor((older[index]?.day ?? Number.NaN) / slotDays);
  return [...older.filter((_, index) => slot(index) !== slot(index - 1)), ...samples.slice(older.length)];
}

function advance(seen: Seen | null, frame: Frame): Seen {
  // A frame with a history starts afresh: the page has just connected, or connected again.
  const before = frame.history ? null : seen;
  const earlier = (frame.history ?? before?.samples ?? []).filter((sample) => sample.day < frame.day);
  const mostSamples = Math.max(Math.min(60_000 / frame.goods.length, 1200), 120);
  return {
    frame,
    arrivedAt: performance.now(),
    samples: thin([...earlier, sampleOf(frame)], mostSamples),
    updates: [...(before?.updates ?? []), ...(frame.recentUpdates ?? [])].slice(
      -Math.min(200 * frame.goods.length, 20_000),
    ),
    isHost: before?.isHost ?? frame.role === "host",
  };
}

export function useMarket(id: string): { seen: Seen | null; link: Link } {
  const [seen, setSeen] = useState<Seen | null>(null);
  const [link, setLink] = useState<Link>("connecting");
  useEffect(() => watchMarket(id, (frame) => setSeen((last) => advance(last, frame)), setLink), [id]);
  return { seen, link };
}
