import type { DiagramPeriod } from "../api/types";

/** An axis stays put from shock to shock, unless that would make it this many times too long. */
const mostSlack = 2.2;

/** A player's wildest prices may stretch an axis to this many times the crossing, and no further. */
const mostStretch = 3;

function axisEnd(shown: number[], all: number[], tried: number[], room: number): number {
  const largestShown = Math.max(...shown);
  const largest = Math.max(...all);
  const crossing = largest <= mostSlack * largestShown ? largest : largestShown;
  return Math.max(room * crossing, Math.min(1.08 * Math.max(0, ...tried), mostStretch * crossing));
}

/** A free good has no crossing, so its curve's middle stands in. */
const typicalPrice = ({ equilibriumPrice, demand }: DiagramPeriod) =>
  equilibriumPrice || (demand[Math.floor(demand.length / 2)]?.price ?? 1);

/** Where a diagram's axes end, when it shows some of a good's periods. */
export function diagramScale(shown: DiagramPeriod[], all: DiagramPeriod[]): { price: number; quantity: number } {
  const tried = shown.at(-1)?.tried ?? [];
  const supplyOf = ({ supply }: DiagramPeriod) => supply;
  const prices = tried.map(({ price }) => price);
  const quantities = tried.map(({ quantity }) => quantity);
  return {
    price: axisEnd(shown.map(typicalPrice), all.map(typicalPrice), prices, 1.5),
    quantity: axisEnd(shown.map(supplyOf), all.map(supplyOf), quantities, 1.8),
  };
}
