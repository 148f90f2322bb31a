import type { Json } from "./json";

/** The page's history entry holds the scenario, so that a reload loses nothing. */
export function openInEditor(scenario: Json): void {
  history.pushState({ scenario }, "", `/editor${location.search}`);
  location.reload();
}
