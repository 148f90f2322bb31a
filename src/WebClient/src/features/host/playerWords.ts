import type { Standing } from "../../shared/api/types";
import { count } from "../../shared/format/numbers";

const statusWords: Record<Standing["status"], string> = {
  playing: "Here",
  away: "Away",
  left: "Left",
  removed: "Removed",
  unplayed: "Free",
};

/** Once a game is over, it no longer matters who is at her phone. */
export function presenceOf({ status }: Standing, isOver: boolean): string | undefined {
  return isOver && (status === "playing" || status === "away") ? undefined : statusWords[status];
}

/** What a host should know to read a player's points. */
export function remarkOn({ pricesSet, fromDay, awayDays }: Standing, isOver: boolean): string {
  if (pricesSet === 0) return isOver ? "Never set a price" : "Has not set a price yet";
  const remarks = [
    fromDay >= 1 && `Joined on day ${Math.floor(fromDay)}`,
    awayDays >= 0.5 && `Missed ${count(Math.round(awayDays), "day")}`,
  ];
  return remarks.filter(Boolean).join(". ");
}
