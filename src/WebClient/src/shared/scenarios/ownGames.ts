import { useEffect, useState } from "preact/hooks";
import { JsonText } from "../api/bodies";
import { lastDraft } from "./draft";
import { type Json, valueAt } from "./json";
import { withinUploadLimit } from "./uploads";

// The choices that are not a built-in game's id.
export const fromDraft = ":draft";
export const fromFile = ":file";

/** The editor's draft, as it is now: the host may be writing it in another tab. */
export function useDraft(): Json {
  const [draft, setDraft] = useState(lastDraft);
  useEffect(() => {
    const update = () => setDraft(lastDraft());
    addEventListener("storage", update);
    return () => removeEventListener("storage", update);
  }, []);
  return draft;
}

export function ownGames(draft: Json): [string, string][] {
  const file: [string, string] = [fromFile, "A scenario file of your own"];
  if (valueAt(draft, ["game"]) === undefined) return [file];
  return [[fromDraft, `The editor's draft: ${valueAt(draft, ["name"]) ?? "Market"}`], file];
}

export async function chosenGame(choice: string, draft: Json, file?: File): Promise<JsonText | string> {
  if (choice === fromFile && file) return new JsonText(await withinUploadLimit(file).text());
  return choice === fromDraft ? new JsonText(JSON.stringify(draft)) : choice;
}
