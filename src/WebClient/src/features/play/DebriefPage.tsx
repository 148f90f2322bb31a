import { useCallback } from "preact/hooks";
import { studentsOf } from "../../shared/access/students";
import { call } from "../../shared/api/client";
import { useTitle } from "../../shared/browser/useTitle";
import { Brand } from "../../shared/ui/Brand";
import { Notice } from "../../shared/ui/Notice";
import { useLoaded } from "../../shared/ui/useLoaded";
import { BackToCourse } from "./BackToCourse";
import { LoadedDebrief, loadDebrief } from "./Debrief";
import { AfterAttempt } from "./homework/AfterAttempt";
import { useAttempt } from "./homework/useAttempt";

/** Any player's debrief, as she sees it. It needs no key. */
export function DebriefPage({ id, playerId }: { id: string; playerId: string }) {
  const load = useCallback(
    () => Promise.all([call("get", "/api/markets/{id}", { path: { id } }), loadDebrief(id, playerId)]),
    [id, playerId],
  );
  const { value: [frame, debrief] = [], error } = useLoaded(load);
  const attempt = useAttempt(frame);
  useTitle(debrief && `Debrief of ${debrief.standing.name}`);
  if (!frame || !debrief) {
    return (
      <Notice title={error ? "This debrief cannot be shown" : "Working out the debrief…"}>
        {error && <p role="alert">{error}</p>}
      </Notice>
    );
  }
  const students = studentsOf(frame.game?.courseId);
  return (
    <>
      <header class="bar debrief-bar">
        <Brand />
        <h1>
          Debrief of <bdi>{debrief.standing.name}</bdi>
        </h1>
        <span class="hint">{frame.name}</span>
        {!frame.game?.homework && (
          <a class="last" href={`/projector/${id}`}>
            The class's slides
          </a>
        )}
      </header>
      <main class="debrief-page stack">
        {attempt && <AfterAttempt frame={frame} attempt={attempt} />}
        <LoadedDebrief frame={frame} debrief={debrief} />
        {!attempt && students.length > 0 && <BackToCourse student={students.length === 1 ? students[0] : undefined} />}
      </main>
    </>
  );
}
