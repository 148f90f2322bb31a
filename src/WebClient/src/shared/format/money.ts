/** For a game that names no currency. */
export const defaultCurrency = "$";

const format = (options: Intl.NumberFormatOptions) => new Intl.NumberFormat("en", options);
const whole = format({ maximumFractionDigits: 0 });
const cents = format({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
const threeDigits = format({ maximumSignificantDigits: 3 });

/** An amount without its currency: 1,900 or 2.50 or 0.0125, and 1.25e-9 where it is tiny or huge. */
export function amountText(amount: number): string {
  const size = Math.abs(amount);
  if (size === 0) return "0.00";
  if (size < 1e-4 || size >= 1e12) return amount.toExponential(2).replace(/\.?0*e\+?/, "e");
  if (size >= 999.995) return whole.format(amount);
  if (size >= 0.9995) return cents.format(amount);
  // Below 1, a step of 2% may be less than a cent.
  return threeDigits.format(amount).replace(/\.\d$/, "$&0");
}

/** An amount with its currency: $2.50, or CHF 2.50 where the currency is a word. `parseMoney` reads it back. */
export function money(amount: number, currency: string = defaultCurrency): string {
  const gap = /[\p{L}.]$/u.test(currency) ? "\u00a0" : "";
  return `${amount < 0 ? "−" : ""}${currency}${gap}${amountText(Math.abs(amount))}`;
}

/** The amount that `amountText` shows for this one. */
export const roundAsShown = (amount: number): number => Number(amountText(amount).replaceAll(",", ""));
