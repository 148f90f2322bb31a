const significant = (digits: number) => new Intl.NumberFormat("en", { maximumSignificantDigits: digits });
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const threeDigits = significant(3);
const fourDigits = significant(4);
const exactlyFour = new Intl.NumberFormat("en", { minimumSignificantDigits: 4, maximumSignificantDigits: 4 });

const isExtreme = (value: number) => value !== 0 && (Math.abs(value) < 1e-3 || Math.abs(value) >= 1e12);

function superscript(exponent: number): string {
  return [...String(exponent)].map((sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)])).join("");
}

function scientific(value: number): string {
  const [digits, exponent] = value.toExponential(1).split("e");
  const power = `10${superscript(Number(exponent))}`;
  return digits === "1.0" ? power : `${digits}×${power}`;
}

/** As short as it can be, for axes and sentences. */
export function brief(value: number): string {
  if (isExtreme(value)) return scientific(value);
  return Math.abs(value) >= 1e4 ? compact.format(value) : fourDigits.format(value);
}

/** Of steady width, for a number that keeps changing in a table. */
export function steady(value: number): string {
  if (isExtreme(value)) return scientific(value);
  return Math.abs(value) >= 1e3 ? whole.format(value) : exactlyFour.format(value);
}

export const rough = (value: number): string => (isExtreme(value) ? scientific(value) : threeDigits.format(value));

export const percent = (share: number): string => `${rough(100 * share).replace("-", "−")}%`;

export const wholeNumber = (value: number): string => whole.format(Math.floor(value));

/** A total of goods: whole units, unless there are only a few. */
export function units(value: number): string {
  if (value >= 1e5) return brief(value);
  return value >= 10 ? whole.format(value) : String(Number(value.toFixed(1)));
}

export const count = (value: number, noun: string): string => `${brief(value)} ${noun}${value === 1 ? "" : "s"}`;

export function signedPercent(share: number): string {
  const points = Math.abs(100 * share);
  const size = Math.abs(share) >= 1 ? brief(Math.round(points)) : points.toFixed(1);
  if (size === "0.0") return "0.0%";
  return share > 0 ? `+${size}%` : `−${size}%`;
}

const ordinalRules = new Intl.PluralRules("en", { type: "ordinal" });
const ordinalEndings: Partial<Record<Intl.LDMLPluralRule, string>> = { one: "st", two: "nd", few: "rd" };

export const ordinal = (place: number): string => `${place}${ordinalEndings[ordinalRules.select(place)] ?? "th"}`;
