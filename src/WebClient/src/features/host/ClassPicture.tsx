import type { FullFrame } from "../../shared/api/frames";
import { classHeadline, classSentence } from "../../shared/debrief/classWords";
import { Pending } from "../../shared/debrief/Pending";
import { useReview } from "../../shared/debrief/useReview";
import { Panel } from "../../shared/ui/Panel";

/** The class's result in two sentences. The slides have the rest. */
export function ClassPicture({ frame: { id } }: { frame: FullFrame }) {
  const { value: review, error } = useReview(id);
  return (
    <Panel title="How the class did">
      <div class="stack">
        {review ? (
          <p>
            <b>{classHeadline(review)}.</b> {classSentence(review)}
          </p>
        ) : (
          <Pending error={error}>Working out how the class did…</Pending>
        )}
        <p>
          <a class="button" href={`/projector/${id}`} target="_blank" rel="noreferrer">
            Show this round's slides
          </a>
        </p>
      </div>
    </Panel>
  );
}
