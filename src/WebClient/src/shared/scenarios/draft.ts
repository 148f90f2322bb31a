import { readStored, writeStored } from "../browser/storage";
import type { Json } from "./json";

const draftSlot = "agdmarket.draft";

export const lastDraft = (): Json => JSON.parse(readStored(draftSlot) ?? "null");

export function keepDraft(scenario: Json): void {
  writeStored(draftSlot, JSON.stringify(scenario));
  try {
    history.replaceState({ ...history.state, scenario }, "");
  } catch {
    // Browsers limit how often this may be done. The next change is kept.
  }
}
