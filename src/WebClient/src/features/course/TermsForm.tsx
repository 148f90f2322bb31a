import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import type { Assignment } from "../../shared/api/types";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { DateField, timeZoneNote, toInstant, toLocal } from "./dates";

export type Terms = Pick<Assignment, "opens" | "due" | "attempts"> & { title?: string };

interface Props {
  assignment?: Assignment;
  isReady?: boolean;
  save: (terms: Terms) => Promise<void>;
  children?: ComponentChildren;
}

const inAWeek = () => `${toLocal(Date.now() + 7 * 86_400_000).slice(0, 10)}T23:59`;

/** The title, dates and attempts of new homework, or of an assignment to change. */
export function TermsForm({ assignment, isReady = true, save, children }: Props) {
  const [title, setTitle] = useState(assignment?.title ?? "");
  const [opens, setOpens] = useState(assignment?.opens ? toLocal(assignment.opens) : "");
  const [due, setDue] = useState(assignment ? toLocal(assignment.due) : inAWeek());
  const [attempts, setAttempts] = useState(String(assignment?.attempts ?? 3));
  const action = useAction();

  function submit(event: Event): void {
    event.preventDefault();
    action.run(() =>
      save({
        title: title.trim() || undefined,
        opens: opens ? toInstant(opens) : undefined,
        due: toInstant(due),
        attempts: Number(attempts),
      }),
    );
  }

  return (
    <form class="stack" onSubmit={submit}>
      {children}
      <div class="terms">
        <label>
          Title
          <input
            placeholder={assignment?.title ?? "The game's name"}
            value={title}
            onInput={(event) => setTitle(event.currentTarget.value)}
          />
        </label>
        <DateField label="Opens, if not at once" value={opens} onInput={setOpens} />
        <DateField
          label="Due"
          required
          min={assignment ? undefined : toLocal(Date.now())}
          value={due}
          onInput={setDue}
        />
        <label>
          Attempts
          <input
            type="number"
            required
            min={1}
            value={attempts}
            onInput={(event) => setAttempts(event.currentTarget.value)}
          />
        </label>
      </div>
      <p class="hint">{timeZoneNote}</p>
      <Problem text={action.error} />
      <div class="row">
        <button type="submit" class="primary" disabled={action.isBusy || !isReady}>
          {assignment ? "Save the changes" : "Set the homework"}
        </button>
      </div>
    </form>
  );
}
