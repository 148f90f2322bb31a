import { useState } from "preact/hooks";
import { teacherKey } from "../../shared/access/keys";
import { call } from "../../shared/api/client";
import type { Assignment, CourseOverview } from "../../shared/api/types";
import { about } from "../../shared/courses/actions";
import { count } from "../../shared/format/numbers";
import { Dialog } from "../../shared/ui/Dialog";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { dateText } from "./dates";
import { type Terms, TermsForm } from "./TermsForm";
import { useGameChoice } from "./useGameChoice";

const describe = ({ title, game, opens, due, attempts }: Assignment) =>
  [game !== title && game, opens && `opens ${dateText(opens)}`, `due ${dateText(due)}`, count(attempts, "attempt")]
    .filter(Boolean)
    .join(" · ");

export function Homework({ course: { id, assignments }, onChange }: { course: CourseOverview; onChange: () => void }) {
  const game = useGameChoice();
  const [changed, setChanged] = useState<Assignment>();
  const action = useAction();
  const to = (assignmentId: string) => ({ path: { id, assignmentId }, key: teacherKey(id) });

  async function assign(terms: Terms): Promise<void> {
    await call("post", "/api/courses/{id}/assignments", {
      ...about(id),
      json: { scenario: await game.scenario(), ...terms },
    });
    onChange();
  }

  async function change(assignmentId: string, terms: Terms): Promise<void> {
    await call("put", "/api/courses/{id}/assignments/{assignmentId}", { ...to(assignmentId), json: terms });
    setChanged(undefined);
    onChange();
  }

  function erase(assignment: Assignment): void {
    if (!confirm(`Erase "${assignment.title}", with every student's attempts and marks in it? This cannot be undone.`))
      return;
    action.run(() => call("delete", "/api/courses/{id}/assignments/{assignmentId}", to(assignment.id)).then(onChange));
  }

  return (
    <>
      <Problem text={action.error} />
      <ul class="panel listing">
        {assignments.length === 0 && <li class="hint">No homework yet.</li>}
        {assignments.map((each) => (
          <li key={each.id}>
            <b dir="auto">{each.title}</b>
            <span class="hint">{describe(each)}</span>
            <div class="row last">
              <button type="button" aria-label={`Change ${each.title}`} onClick={() => setChanged(each)}>
                Change
              </button>
              <button
                type="button"
                aria-label={`Erase ${each.title}`}
                disabled={action.isBusy}
                onClick={() => erase(each)}
              >
                Erase
              </button>
            </div>
          </li>
        ))}
      </ul>
      <Panel
        title="Set homework"
        hint="Each student plays alone against the rule. Every attempt is varied, and her best counts."
      >
        <TermsForm key={assignments.length} isReady={game.isReady} save={assign}>
          {game.fields}
        </TermsForm>
      </Panel>
      {changed && (
        <Dialog title={`Change ${changed.title}`} onClose={() => setChanged(undefined)}>
          <TermsForm assignment={changed} save={(terms) => change(changed.id, terms)} />
        </Dialog>
      )}
    </>
  );
}
