import type { Frame, ScoreKind } from "../api/types";
import { wholeNumber } from "../format/numbers";

interface ScoreEntry {
  /** Its words in the editor's menu of kinds. */
  editorLabel: string;
  /** What the score is called beside its number. */
  name: string;
  format: (score: number) => string;
  /** What follows the number of a lead: alone, and in a sentence. */
  leadUnit: { short: string; long: string };
  /** The sentence of the lesson that says how to win. */
  goal: string;
  /** The goal in a few words, shown during play. */
  reminder: string;
  /** Whether her stall shows the money that it has taken. Where that does not count, it would mislead. */
  showsTakings: boolean;
  /** The share of her warehouse that a player should keep full, or null if it does not matter. */
  idealStock: number | null;
}

const penaltyText = (penalty: number) => penalty.toFixed(1);

const revenueText = (revenue: number) => (revenue >= 100 ? wholeNumber(revenue) : revenue.toFixed(1));

/** What the pages know of each score, in the menu's order. A debrief's words are in `scoreWords`. */
export const scores: Record<ScoreKind, ScoreEntry> = {
  balance: {
    editorLabel: "A game of balancing stock",
    name: "Penalty",
    format: penaltyText,
    leadUnit: { short: "", long: "" },
    goal: "Keep it half full to earn up to 100 points. Empty, it turns customers away; full, your goods spoil.",
    reminder: "Keep your warehouse half full.",
    showsTakings: false,
    idealStock: 0.5,
  },
  revenue: {
    editorLabel: "A game of earning revenue",
    name: "Revenue",
    format: revenueText,
    leadUnit: { short: "%", long: "%" },
    goal: "Take the most money to earn up to 100 points: charge the highest price at which everything still sells.",
    reminder: "Take as much money as you can.",
    showsTakings: true,
    idealStock: null,
  },
};

/** The score of a game that names none. */
export const defaultScore: ScoreKind = "balance";

export const scoreKindOf = (frame: Frame): ScoreKind => frame.game?.score ?? defaultScore;
