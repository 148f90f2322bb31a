import { expect, test } from "vitest";
import { amountText, money, roundAsShown } from "../src/shared/format/money";
import { brief, steady } from "../src/shared/format/numbers";
import { parseMoney } from "../src/shared/format/parseMoney";

const anyPrice = { minPrice: 1e-45, maxPrice: 1e45 };
const currencies = [undefined, "€", "£", "CHF", "kr.", "R$", "K", "e", "円", "₨", "🪙"];

/** Prices from 1e-40 to 1e40, most of them ordinary, and those at which a format changes. They are the same each run. */
function prices(): number[] {
  const spread = Array.from({ length: 600 }, (_, index) => 2 * ((index * Math.SQRT2) % 1) - 1);
  const edges = [1e-4, 1e-3, 0.9995, 1, 999.995, 1e3, 1e4, 1e6, 1e12].flatMap((edge) =>
    [0.9996, 0.999999, 1, 1.0001].map((factor) => edge * factor),
  );
  return [...spread.map((share) => 10 ** (40 * share)), ...spread.map((share) => 10 ** (7 * share)), ...edges];
}

function read(text: string, band = anyPrice, currency?: string): number {
  const typed = parseMoney(text, band, currency);
  if ("fault" in typed) throw new Error(`${text} was refused: ${typed.fault}`);
  return typed.price;
}

test.each([
  [2.5, undefined, "$2.50"],
  [1900, "€", "€1,900"],
  [0.5, "CHF", "CHF\u00a00.50"],
  [0.01254, "£", "£0.0125"],
  [1.5e-9, "$", "$1.5e-9"],
  [2e20, "$", "$2e20"],
])("%d in %s is shown as %s", (amount, currency, shown) => expect(money(amount, currency)).toBe(shown));

test("money in any currency reads back as the amount that is shown", () => {
  for (const price of prices()) {
    expect(Math.abs(roundAsShown(price) / price - 1)).toBeLessThan(0.0051);
    for (const currency of currencies) {
      expect(read(money(price, currency), anyPrice, currency)).toBe(roundAsShown(price));
    }
  }
});

test.each([brief, steady])("a price from a chart or a table reads back as it looks (%#)", (format) => {
  for (const price of prices()) {
    const typed = read(format(price));
    expect(Math.abs(typed / price - 1)).toBeLessThan(0.05);
    expect(brief(read(format(typed)))).toBe(brief(typed));
  }
});

test("a bound as it is shown is accepted, and gives a price within the band", () => {
  for (const price of prices()) {
    const band = { minPrice: price, maxPrice: 25 * price };
    for (const bound of [band.minPrice, band.maxPrice]) {
      for (const format of [money, amountText, brief, steady]) {
        const typed = read(format(bound), band);
        expect(typed >= band.minPrice && typed <= band.maxPrice && Math.abs(typed / bound - 1) < 0.05).toBe(true);
      }
    }
  }
});

test.each([
  ["1,900", 1900],
  ["1.900", 1.9],
  ["$1.50", 1.5],
  ["1,50 €", 1.5],
  ["1,5", 1.5],
  ["0,125", 0.125],
  [".5", 0.5],
  ["3.", 3],
  ["1 900", 1900],
  ["1'900", 1900],
  ["1.900,50", 1900.5],
  ["1,234,567.5", 1234567.5],
  ["1,00,000", 100000],
  ["12.3K", 12300],
  ["1.2×10⁻⁵", 1.2e-5],
  ["１．５", 1.5],
])("%s is read as %d", (text, price) => expect(read(text)).toBe(price));

test("1,900 is 1.9 where only that is within the band", () =>
  expect(read("1,900", { minPrice: 0.6, maxPrice: 15 })).toBe(1.9));

test("1.900 is 1,900 where only that is within the band", () =>
  expect(read("1.900", { minPrice: 600, maxPrice: 15000 })).toBe(1900));

test.each(["", "$", "cheap", "1.2.3", "1,,5", "1e", "0x10"])("'%s' is not a number", (text) =>
  expect(parseMoney(text, anyPrice)).toEqual({ fault: "notANumber" }),
);

test.each(["0", "-2", "0.59", "15.02", "1e999"])("%s is outside a band of 0.6 to 15", (text) =>
  expect(parseMoney(text, { minPrice: 0.6, maxPrice: 15 })).toEqual({ fault: "outOfBand" }),
);
