import type { Frame, ScoreKind, Sheet } from "../api/types";
import { money } from "../format/money";
import { rough, wholeNumber } from "../format/numbers";

/** A line of the table in a player's debrief. */
interface DebriefRow {
  name: string;
  read: (sheet: Sheet) => string;
}

interface ScoreEntry {
  /** Its words in the editor's menu of kinds. */
  editorLabel: string;
  /** What the score is called beside its number. */
  name: string;
  format: (score: number) => string;
  /** What the leaderboard says that players are ahead in. */
  leadName: string;
  /** What follows the number of a lead: alone, and in a sentence. */
  leadUnit: { short: string; long: string };
  /** The sentence of the lesson that says how to win. */
  goal: string;
  /** The goal in a few words, shown during play. */
  reminder: string;
  /** The money that she has taken, in words, where that is what counts. */
  takings: ((score: number, currency?: string) => string) | null;
  /** The share of her warehouse that a player should keep full, or null if it does not matter. */
  idealStock: number | null;
  debriefTable: { caption: string; rows: DebriefRow[] };
  debriefChart: { title: string; hint: string; axisLabel: string };
  /** A sentence for the host on what made up the class's scores, or null if there is none. */
  explainClass: ((sheets: Sheet[]) => string) | null;
}

const penaltyText = (points: number) => points.toFixed(1);

const revenueText = (revenue: number) => (revenue >= 100 ? wholeNumber(revenue) : revenue.toFixed(1));

function explainPenalties(sheets: Sheet[]): string {
  const total = (part: keyof Sheet) => sheets.reduce((sum, sheet) => sum + sheet[part], 0);
  const share = (part: keyof Sheet) => `${Math.round((100 * total(part)) / (total("score") || 1))}%`;
  const unmet = share("unmetPoints");
  const spoiled = share("spoiledPoints");
  return `Of the class's penalty, ${unmet} came from running out and ${spoiled} from spoilage.`;
}

/** All that the pages know of each score, in the menu's order. A new score needs an entry here, and no more. */
export const scores: Record<ScoreKind, ScoreEntry> = {
  balance: {
    editorLabel: "A game of balancing stock",
    name: "Penalty",
    format: penaltyText,
    leadName: "Points",
    leadUnit: { short: "", long: " points" },
    goal: "Keep it half full to earn up to 100 points. Empty, it turns customers away; full, your goods spoil.",
    reminder: "Keep your warehouse half full.",
    takings: null,
    idealStock: 0.5,
    debriefTable: {
      caption: "Where your points went",
      rows: [
        { name: "Warehouse off half full", read: (sheet) => penaltyText(sheet.imbalancePoints) },
        { name: "People turned away", read: (sheet) => penaltyText(sheet.unmetPoints) },
        { name: "Goods spoiled", read: (sheet) => penaltyText(sheet.spoiledPoints) },
        { name: "Penalty in all", read: (sheet) => penaltyText(sheet.score) },
      ],
    },
    debriefChart: {
      title: "When the points came",
      hint: "A steep stretch is a costly one.",
      axisLabel: "Penalty so far",
    },
    explainClass: explainPenalties,
  },
  revenue: {
    editorLabel: "A game of earning revenue",
    name: "Revenue",
    format: revenueText,
    leadName: "Revenue",
    leadUnit: { short: "%", long: "%" },
    goal: "Take the most money to earn up to 100 points: charge the highest price at which everything still sells.",
    reminder: "Take as much money as you can.",
    takings: (score, currency) => `${money(score, currency)} taken`,
    idealStock: null,
    debriefTable: {
      caption: "Where your revenue came from",
      rows: [
        { name: "Units sold", read: (sheet) => wholeNumber(sheet.sold) },
        { name: "Average price", read: (sheet) => (sheet.sold > 0 ? rough(sheet.revenue / sheet.sold) : "none") },
        { name: "Revenue", read: (sheet) => revenueText(sheet.score) },
      ],
    },
    debriefChart: {
      title: "When the money came",
      hint: "The higher line is ahead.",
      axisLabel: "Revenue so far",
    },
    explainClass: null,
  },
};

/** The score of a game that names none. */
export const defaultScore: ScoreKind = "balance";

export const scoreKindOf = (frame: Frame): ScoreKind => frame.game?.score ?? defaultScore;
