import type { StallState } from "./StallState";

type Totals = Pick<StallState, "sold" | "unmet" | "spoiled" | "revenue">;

/** A stall's totals since she took it. Frames round the stall's own, so a difference may fall just below 0. */
export function ownTotals(stall: Partial<Totals>, before?: Totals): Totals {
  const since = (total: keyof Totals) => Math.max((stall[total] ?? 0) - (before?.[total] ?? 0), 0);
  return { sold: since("sold"), unmet: since("unmet"), spoiled: since("spoiled"), revenue: since("revenue") };
}
