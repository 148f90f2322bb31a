import { editorKey } from "../../shared/access/keys";
import { ApiError } from "../../shared/api/ApiError";
import { call, fetchFile } from "../../shared/api/client";
import { lastDraft } from "../../shared/scenarios/draft";
import { loadExamples } from "../../shared/scenarios/examples";
import { isObject, type Json, listAt, valueAt } from "../../shared/scenarios/json";
import { openInEditor } from "../../shared/scenarios/openInEditor";
import { TableForm } from "../../shared/scenarios/TableForm";
import { withinUploadLimit } from "../../shared/scenarios/uploads";
import { FilePicker } from "../../shared/ui/FilePicker";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";
import { isFixableInForm } from "./faults";

const smallest: Json = {
  version: 1,
  name: "My market",
  goods: [{ name: "bread" }, { name: "milk" }],
  buyers: [{ name: "families", budget: 10, utility: "ces", rho: -1, weights: { bread: 2, milk: 1 } }],
};

/** The file's JSON, if it has the lists that the form is built from. */
async function readIfEditable(file: File): Promise<Json | undefined> {
  const saved: Json = await file
    .text()
    .then(JSON.parse)
    .catch(() => null);
  if (!isObject(saved) || !Array.isArray(saved.goods)) return undefined;
  const holdsObjects = (list: string) => listAt(saved, [list]).every(isObject);
  return ["goods", "buyers", "shocks"].every(holdsObjects) ? saved : undefined;
}

/** The server drops a file's comments. Work that was saved with a mistake in it opens as it is. */
async function openFile(file: File): Promise<void> {
  try {
    const { scenario } = await call("post", "/api/preview", {
      key: editorKey(),
      query: { file: file.name },
      file: withinUploadLimit(file),
    });
    if (isObject(scenario)) openInEditor(scenario);
  } catch (refusal) {
    const fault = refusal instanceof ApiError ? refusal.fault : undefined;
    if (!fault || !isFixableInForm[fault.kind]) throw refusal;
    const saved = await readIfEditable(file);
    if (!saved) throw refusal;
    openInEditor(saved);
  }
}

async function openExample(id: string): Promise<void> {
  const content = await fetchFile("/api/examples/{name}", { path: { name: id }, key: editorKey() });
  await openFile(new File([content], id));
}

export function StartingPoints() {
  const examples = useLoaded(loadExamples);
  const action = useAction();
  const draft = lastDraft();
  return (
    <>
      {draft && (
        <div class="row">
          <button type="button" class="primary" onClick={() => openInEditor(draft)}>
            Go on with {String(valueAt(draft, ["name"]) ?? "your draft")}
          </button>
          <span class="hint">Starting another replaces this draft.</span>
        </div>
      )}
      <Panel title="Start from an example" class="stack">
        <div class="row">
          <button type="button" class="primary" onClick={() => openInEditor(smallest)}>
            Two goods and a buyer
          </button>
          {examples.value?.map(({ id, name }) => (
            <button key={id} type="button" disabled={action.isBusy} onClick={() => action.run(() => openExample(id))}>
              {name}
            </button>
          ))}
        </div>
        <FilePicker
          label="Or choose a scenario file"
          accept=".json,.jsonc"
          onPick={(file) => action.run(() => openFile(file))}
        />
        <Problem text={action.error ?? examples.error} />
      </Panel>
      <Panel title="Or from a table" class="stack">
        <TableForm />
      </Panel>
    </>
  );
}
