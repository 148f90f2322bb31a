import type { ScoreKind, Shock } from "../../../shared/api/types";
import type { Band } from "../../../shared/format/parseMoney";

export interface StockSample {
  day: number;
  stock: number;
}

/** All that the picture, the chart and the hints know of a stall, whether it is in a game or for practice. */
export interface StallState extends Band {
  good: { name: string; icon?: string };
  score: ScoreKind;
  currency?: string;
  day: number;
  /** The last day, if there is one. */
  days?: number;
  daysPerSecond: number;
  isRunning: boolean;
  price: number;
  stock: number;
  capacity: number;
  /** Units a day, as of now. */
  supply: number;
  /** Units a day, as of `demandAge` days ago. */
  demand?: number;
  demandAge: number;
  /** The day on which her last price takes effect. */
  pricedOn?: number;
  sold: number;
  unmet: number;
  spoiled: number;
  revenue: number;
  history: StockSample[];
  shocks: Shock[];
}
