import type { ScoreKind } from "../api/types";
import { scores } from "./scores";

// A player's lead is how far she is ahead of par.

export const parWords = "Par is what an automatic pricing rule scores in the same seat.";

/** A lead that would be shown as 0.0. */
const isLevel = (lead: number) => Math.abs(lead) < 0.05;

const sizeOf = (lead: number) => Math.abs(lead).toFixed(1);

export function signedLead(kind: ScoreKind, lead: number): string {
  const size = sizeOf(lead) + scores[kind].leadUnit.short;
  if (isLevel(lead)) return size;
  return lead > 0 ? `+${size}` : `−${size}`;
}

/** The CSS class that colours a lead. */
export function leadTone(lead: number): string {
  if (isLevel(lead)) return "";
  return lead > 0 ? "ahead" : "behind";
}
