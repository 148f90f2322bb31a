import { useState } from "preact/hooks";
import { call } from "../../shared/api/client";
import type { CourseOverview, ListedStudent, UpdatedRoster } from "../../shared/api/types";
import { about } from "../../shared/courses/actions";
import { count } from "../../shared/format/numbers";
import { withinUploadLimit } from "../../shared/scenarios/uploads";
import { FilePicker } from "../../shared/ui/FilePicker";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

const noChoices = { idColumn: "", nameColumn: "", sheet: "" };
const choiceLabels = [
  ["idColumn", "Column of ids"],
  ["nameColumn", "Column of names"],
  ["sheet", "Sheet"],
] as const;

function Group({ title, students }: { title: string; students: ListedStudent[] }) {
  if (students.length === 0) return null;
  return (
    <details open>
      <summary>
        {count(students.length, "student")} {title}
      </summary>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a long list scrolls, also by keyboard. */}
      <ul class="roster-group" tabIndex={0}>
        {students.map(({ number, name, studentId }) => (
          <li key={number}>
            <bdi>{name}</bdi> <span class="hint">{studentId}</span>
          </li>
        ))}
      </ul>
    </details>
  );
}

function Changes({ roster: { students, added, renamed, missing, notes } }: { roster: UpdatedRoster }) {
  const withIds = (ids: string[]) => students.filter(({ studentId }) => ids.includes(studentId));
  return (
    <>
      {notes.map((note) => (
        <p key={note} class="hint">
          {note}
        </p>
      ))}
      {added + renamed.length === 0 && <p>Nobody is added or renamed.</p>}
      <Group title="to add" students={students.slice(students.length - added)} />
      <Group title="to rename" students={withIds(renamed)} />
      <Group title="missing from this list, but kept" students={withIds(missing)} />
    </>
  );
}

export function RosterForm({ course, onChange }: { course: CourseOverview; onChange: () => void }) {
  const [text, setText] = useState("");
  const [file, setFile] = useState<File>();
  const [choices, setChoices] = useState(noChoices);
  const [preview, setPreview] = useState<UpdatedRoster>();
  const [saves, setSaves] = useState(0);
  const action = useAction();
  const upload = (list: File, chosen: typeof noChoices, isPreview: boolean) =>
    call("put", "/api/courses/{id}/roster", {
      ...about(course.id),
      query: { ...chosen, file: list.name, preview: isPreview },
      file: withinUploadLimit(list),
    });

  function read(list: File, chosen = noChoices): void {
    setFile(list);
    setChoices(chosen);
    setPreview(undefined);
    action.run(async () => setPreview(await upload(list, chosen, true)));
  }

  function type(typed: string): void {
    setText(typed);
    setFile(undefined);
    setPreview(undefined);
  }

  async function save(list: File): Promise<void> {
    await upload(list, choices, false);
    type("");
    setSaves(saves + 1);
    onChange();
  }

  const form = (
    <div class="stack" key={saves}>
      <FilePicker label="Choose a class list" accept=".csv,.tsv,.txt,.xlsx,.xls" onPick={read} />
      <label>
        Or paste it, with a line for each student
        <textarea rows={4} spellcheck={false} value={text} onInput={(event) => type(event.currentTarget.value)} />
      </label>
      <div class="row">
        <button
          type="button"
          disabled={action.isBusy || !text.trim()}
          onClick={() => read(new File([text], "The pasted list"))}
        >
          Check the list
        </button>
      </div>
      <Problem text={action.error} />
      {action.isBusy && (
        <p class="hint" role="status">
          Reading the list…
        </p>
      )}
      {preview && <Changes roster={preview} />}
      {file && (
        <details open={action.error !== null || choices !== noChoices}>
          <summary>Choose the columns or the sheet</summary>
          <p class="hint">Give a column's header, or its position from 1.</p>
          <div class="terms">
            {choiceLabels.map(([choice, label]) => (
              <label key={choice}>
                {label}
                <input
                  placeholder="Automatic"
                  value={choices[choice]}
                  onInput={(event) => {
                    setChoices({ ...choices, [choice]: event.currentTarget.value });
                    setPreview(undefined);
                  }}
                />
              </label>
            ))}
            <button type="button" disabled={action.isBusy} onClick={() => read(file, choices)}>
              Read it again
            </button>
          </div>
        </details>
      )}
      {file && preview && (
        <div class="row">
          <button type="button" class="primary" disabled={action.isBusy} onClick={() => action.run(() => save(file))}>
            Save the roster
          </button>
          <span class="hint">Nothing has changed yet.</span>
        </div>
      )}
    </div>
  );
  if (course.students > 0)
    return (
      <details class="panel" key={saves}>
        <summary>Add or rename students</summary>
        {form}
      </details>
    );
  return (
    <Panel
      title="Begin with your class list"
      hint="An export from Canvas, Moodle or Blackboard, or any table of ids and names."
    >
      {form}
    </Panel>
  );
}
