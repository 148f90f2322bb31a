import { useState } from "preact/hooks";
import type { ColumnList, Draft } from "../api/types";
import { FilePicker } from "../ui/FilePicker";
import { Problem } from "../ui/Problem";
import { useAction } from "../ui/useAction";
import { DraftReview } from "./DraftReview";
import { TableOptions } from "./TableOptions";
import { firstChoices, importTable, readColumns, type TableChoices } from "./tableImport";

export function TableForm() {
  const [file, setFile] = useState<File | null>(null);
  const [upload, setUpload] = useState<{ file: File; table: ColumnList } | null>(null);
  const [choices, setChoices] = useState(firstChoices);
  const [draft, setDraft] = useState<Draft | null>(null);
  const action = useAction();

  /** Reads the columns afresh, and forgets the choices that named the old ones. */
  function readTable(picked: File | null, change: Partial<TableChoices>): void {
    const next = { ...choices, ...change, budget: "", buyers: "", goods: "", leftOut: [], long: [] };
    setFile(picked);
    setChoices(next);
    setUpload(null);
    setDraft(null);
    if (!picked) return;
    action.run(async () => {
      const table = await readColumns(picked, next);
      setChoices((current) => ({ ...current, long: table.longColumns }));
      setUpload({ file: picked, table });
    });
  }

  function changeChoices(change: Partial<TableChoices>): void {
    setChoices({ ...choices, ...change });
    setDraft(null);
  }

  function makeMarket(): void {
    if (!upload) return;
    action.run(async () => setDraft(await importTable(upload.file, upload.table, choices)));
  }

  const isWorkbook = /\.xlsx?$/i.test(file?.name ?? "");
  return (
    <div class="stack">
      <p>A CSV or Excel file with a row for each buyer and a column for each good, or with a row for each purchase.</p>
      <FilePicker
        label="Choose a table"
        accept=".csv,.tsv,.txt,.xlsx,.xls"
        onPick={(picked) => readTable(picked, { sheet: "" })}
      />
      <label class="inline">
        <input
          type="checkbox"
          checked={choices.transpose}
          onChange={() => readTable(file, { transpose: !choices.transpose })}
        />
        My table is the other way round, with a column for each buyer
      </label>
      <label class="inline">
        <input
          type="checkbox"
          checked={choices.noHeader}
          onChange={() => readTable(file, { noHeader: !choices.noHeader })}
        />
        My table has no header
      </label>
      {isWorkbook && (
        <label>
          Sheet, if several hold numbers
          <input
            key={file?.lastModified}
            defaultValue={choices.sheet}
            onChange={(event) => readTable(file, { sheet: event.currentTarget.value })}
          />
        </label>
      )}
      {upload && (
        <>
          <TableOptions table={upload.table} choices={choices} onChange={changeChoices} />
          <div class="row">
            <button type="button" class={draft ? "" : "primary"} disabled={action.isBusy} onClick={makeMarket}>
              {action.isBusy ? "Sizing the warehouses…" : "Make a market of it"}
            </button>
          </div>
        </>
      )}
      <Problem text={action.error} />
      {draft && <DraftReview draft={draft} />}
    </div>
  );
}
