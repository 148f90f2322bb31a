import { count } from "../format/numbers";

const minute = 60_000;
const hour = 60 * minute;
const day = 24 * hour;

// The words are English, as the page's are. An English browser keeps its own order of day and month, and its clock.
const locale = () => (navigator.language.startsWith("en") ? navigator.language.split("@")[0] : "en-GB");

const dayParts = { weekday: "short", day: "numeric", month: "short" } as const;

export const dayText = (time: string): string => new Date(time).toLocaleDateString(locale(), dayParts);

/** In this device's time zone, which it names. */
export const momentText = (time: string): string =>
  new Date(time).toLocaleString(locale(), { ...dayParts, hour: "numeric", minute: "2-digit", timeZoneName: "short" });

export const zoneName = (): string => Intl.DateTimeFormat().resolvedOptions().timeZone.replaceAll("_", " ");

/** It is rounded down, so that it never promises her time that she does not have. */
export function timeLeftText(milliseconds: number): string {
  if (milliseconds < minute) return "less than a minute";
  if (milliseconds < 2 * hour) return count(Math.floor(milliseconds / minute), "minute");
  if (milliseconds < 2 * day) return count(Math.floor(milliseconds / hour), "hour");
  return count(Math.floor(milliseconds / day), "day");
}
