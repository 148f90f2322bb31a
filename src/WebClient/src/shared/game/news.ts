import type { Frame, Shock } from "../api/types";
import { rough } from "../format/numbers";

const freshSeconds = 12;

/** A shock in plain words. */
export interface NewsItem {
  shock: Shock;
  /** What happened. */
  headline: string;
  /** What it means for the reader. */
  meaning: string;
}

function supplyWords({ good, rises, was = 0, supply = 0 }: Shock, ownGood?: string): Omit<NewsItem, "shock"> {
  const change = `${rises ? "rise" : "fall"} from ${rough(was)} to ${rough(supply)} a day.`;
  if (good === ownGood) {
    return {
      headline: `Your deliveries ${change}`,
      meaning: rises ? "With more to sell, you need more customers." : "With less to sell, you can charge more.",
    };
  }
  const priceMove = `Expect a ${rises ? "lower" : "higher"} price there`;
  return {
    headline: `Deliveries of ${good} ${change}`,
    meaning: ownGood === undefined ? `${priceMove}.` : `${priceMove}, and watch your own customers.`,
  };
}

/** Without `ownGood`, the words are for a whole room. */
export function newsOf(shock: Shock, ownGood?: string): NewsItem {
  switch (shock.kind) {
    case "supply":
      return { shock, ...supplyWords(shock, ownGood) };
    case "budget":
      return {
        shock,
        headline: `Some customers have ${shock.rises ? "more" : "less"} to spend.`,
        meaning: shock.rises ? "Expect more demand, and higher prices." : "Expect less demand, and lower prices.",
      };
    case "enter":
      return {
        shock,
        headline: `A new stall opens, selling ${shock.good}.`,
        meaning: shock.good === ownGood ? "It is yours." : "Customers will have less to spend at the other stalls.",
      };
  }
}

export type NewsSource = Pick<Frame, "shocks" | "day" | "daysPerSecond">;

/** What has just happened. The newest comes first, but another stall's deliveries come after what concerns her. */
export function freshNews({ shocks, day, daysPerSecond }: NewsSource, ownGood?: string): NewsItem[] {
  const fresh = shocks.filter((shock) => shock.day > day - freshSeconds * daysPerSecond).reverse();
  // Budgets are told only by direction, so an earlier change would seem to contradict the latest.
  const lastBudgetDay = fresh.find((shock) => shock.kind === "budget")?.day;
  const newestFirst = fresh.filter((shock) => shock.kind !== "budget" || shock.day === lastBudgetDay);
  const isRemote = (shock: Shock) => ownGood !== undefined && shock.kind === "supply" && shock.good !== ownGood;
  const ordered = [...newestFirst.filter((shock) => !isRemote(shock)), ...newestFirst.filter(isRemote)];
  const items = ordered.map((shock) => newsOf(shock, ownGood));
  return items.filter((item, index) => items.findIndex(({ headline }) => headline === item.headline) === index);
}
