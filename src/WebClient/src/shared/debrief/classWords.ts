import type { ClassReview } from "../api/types";
import { count } from "../format/numbers";

export const beatTheRule = ({ lead }: { lead: number }): boolean => lead > 0;

export function classHeadline({ results }: ClassReview): string {
  if (results.length === 0) return "Nobody set a price, so the rule ran every stall";
  return `${results.filter(beatTheRule).length} of ${count(results.length, "player")} beat the rule`;
}

/** The player in the middle beside the rule, or nothing if nobody played. */
export function classSentence({ results, rulePoints }: ClassReview): string {
  const middle = results[Math.floor((results.length - 1) / 2)];
  if (!middle || rulePoints === undefined) return "";
  const who = results.length > 1 ? "The player in the middle" : "The player";
  const hers = count(Math.round(middle.points), "point");
  const rule = "The rule, a formula that sees only its own stall,";
  return `${who} earned ${hers}. ${rule} would earn about ${Math.round(rulePoints)}.`;
}
