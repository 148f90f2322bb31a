import { amountText, defaultCurrency } from "./money";
import { brief, steady } from "./numbers";

/** The prices that a player may set. */
export interface Band {
  minPrice: number;
  maxPrice: number;
}

export type TypedPrice = { price: number } | { fault: "notANumber" | "outOfBand" };

/** Every way in which the pages round a price. */
const roundings = [amountText, brief, steady];

const suffixPowers: Record<string, number> = { k: 3, m: 6, b: 9, t: 12 };

function withoutCurrency(text: string, currency: string): string {
  const sign = currency.normalize("NFKC").toLowerCase().replace(/\s/g, "");
  if (text.startsWith(sign)) return text.slice(sign.length);
  if (text.endsWith(sign)) return text.slice(0, -sign.length);
  return text.replace(/^\p{Sc}|\p{Sc}$/u, "");
}

/** Turns 1.2×10⁻⁵ and 10⁻⁵ into 1.2e-5 and 1e-5. */
function withPlainExponent(text: string): string {
  return text.replace(
    /(×?)10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)/,
    (_, times: string, power: string) => `${times ? "" : "1"}e${power.normalize("NFKC")}`,
  );
}

/** The digits as JavaScript writes them, if they are a number with these marks. */
function plainDigits(digits: string, groupMark: string, decimalMark: string): string | null {
  const [whole = "", fraction = "", ...rest] = digits.split(decimalMark);
  const isGrouped = new RegExp(`^[1-9]\\d{0,2}([${groupMark}]\\d{2,3})*[${groupMark}]\\d{3}$`).test(whole);
  const isNumber = rest.length === 0 && (isGrouped || /^\d*$/.test(whole)) && /^\d*$/.test(fraction);
  return isNumber && whole + fraction !== "" ? `${whole.replaceAll(groupMark, "")}.${fraction}` : null;
}

/** What the text may mean. The reading with a decimal point, as the pages write, comes before that with a comma. */
function readingsOf(text: string, currency: string): number[] {
  const tidy = withPlainExponent(text)
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[\s'’]/g, "")
    .replaceAll("−", "-");
  const parts = /^([-+]?)([\d.,]+)(?:e([-+]?\d+)|([kmbt]))?$/.exec(withoutCurrency(tidy, currency));
  if (!parts) return [];
  const [, sign, digits = "", exponent, suffix = ""] = parts;
  return [plainDigits(digits, ",", "."), plainDigits(digits, ".", ",")]
    .filter((plain) => plain !== null)
    .map((plain) => Number(`${sign}${plain}e${exponent ?? suffixPowers[suffix] ?? 0}`));
}

/** A bound is shown rounded, perhaps to just outside the band. Whoever types that means the bound. */
function withinBand(price: number, { minPrice, maxPrice }: Band): number | undefined {
  const nearest = Math.min(Math.max(price, minPrice), maxPrice);
  const looksTheSame = Number.isFinite(price) && roundings.some((round) => round(price) === round(nearest));
  return looksTheSame ? nearest : undefined;
}

/**
 * Reads a price as any page shows it, or as people write it: $1.50, 1,5, 1 900 or 2e-6.
 * 1,900 and 1.900 are read as the pages write them, unless only the other reading is within the band.
 */
export function parseMoney(text: string, band: Band, currency: string = defaultCurrency): TypedPrice {
  const readings = readingsOf(text, currency);
  if (readings.length === 0) return { fault: "notANumber" };
  const price = readings.map((reading) => withinBand(reading, band)).find((allowed) => allowed !== undefined);
  return price === undefined ? { fault: "outOfBand" } : { price };
}
