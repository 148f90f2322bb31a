import type { Frame, ScoreKind } from "../api/types";

interface ScoreEntry {
  /** Its words in the editor's menu of kinds. */
  editorLabel: string;
  /** The sentence of the lesson that says how to win. */
  goal: string;
  /** The goal in a few words, shown during play. */
  reminder: string;
  /** Whether her stall shows the money that it has taken. Where that does not count, it would mislead. */
  showsTakings: boolean;
  /** The share of her warehouse that a player should keep full, or null if it does not matter. */
  idealStock: number | null;
}

/** What the pages know of each score, in the menu's order. A debrief's words are in `scoreWords`. */
export const scores: Record<ScoreKind, ScoreEntry> = {
  balance: {
    editorLabel: "A game of balancing stock",
    goal: "Keep it half full to earn up to 100 points. Empty, it turns customers away; full, your goods spoil.",
    reminder: "Keep your warehouse half full.",
    showsTakings: false,
    idealStock: 0.5,
  },
  revenue: {
    editorLabel: "A game of earning revenue",
    goal: "Take the most money to earn up to 100 points: charge the highest price at which everything still sells.",
    reminder: "Take as much money as you can.",
    showsTakings: true,
    idealStock: null,
  },
};

/** The score of a game that names none. */
export const defaultScore: ScoreKind = "balance";

export const scoreKindOf = (frame: Frame): ScoreKind => frame.game?.score ?? defaultScore;
