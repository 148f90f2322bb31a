import { Problem } from "../ui/Problem";

/** Stands in for a part of a debrief that is on its way, or that failed to come. */
export function Pending({ error, children }: { error?: string; children: string }) {
  if (!error) return <p class="hint pending">{children}</p>;
  return (
    <div class="stack pending">
      <Problem text={error} />
      <button type="button" onClick={() => location.reload()}>
        Try again
      </button>
    </div>
  );
}
