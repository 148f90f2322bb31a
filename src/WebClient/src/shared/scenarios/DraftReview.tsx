import type { Draft } from "../api/types";
import { GuaranteeNote } from "../dashboard/GuaranteeNote";
import { count } from "../format/numbers";
import { openInEditor } from "./openInEditor";
import { RunOrSave } from "./RunOrSave";

/** What the server made of a file, to look over before it runs. */
export function DraftReview({ draft }: { draft: Draft }) {
  return (
    <div class="stack review">
      <h3>
        {draft.name}: {count(draft.goodCount, "good")} and {count(draft.buyerCount, "buyer")}
      </h3>
      {draft.notes.map((note) => (
        <p key={note} class="hint">
          {note}
        </p>
      ))}
      <GuaranteeNote guarantee={draft.guarantee} isGame={draft.isGame} />
      <RunOrSave {...draft}>
        <button type="button" onClick={() => openInEditor(JSON.parse(draft.scenarioText))}>
          Edit it
        </button>
      </RunOrSave>
    </div>
  );
}
