import { call } from "../api/client";
import type { Example } from "../api/types";

/** Games come first, by their names, which start with their level. The others keep their order. */
function byLevel(one: Example, other: Example): number {
  if (one.isGame && other.isGame) return one.name.localeCompare(other.name, "en", { numeric: true });
  return Number(other.isGame) - Number(one.isGame);
}

/** The examples that the pages offer: one that a newer example has replaced is left out. */
export async function loadExamples(): Promise<Example[]> {
  const examples = await call("get", "/api/examples", {});
  return examples.filter((example) => !example.replacedBy).sort(byLevel);
}

/** The built-in games, from the first level to the last. */
export async function loadGames(): Promise<Example[]> {
  const examples = await loadExamples();
  return examples.filter((example) => example.isGame);
}
