import type { Frame } from "../../../shared/api/types";
import { wholeNumber } from "../../../shared/format/numbers";
import { momentText, timeLeftText } from "../../../shared/student/dates";
import { useServerTime } from "../../../shared/student/useServerTime";
import { type Attempt, attemptName } from "./useAttempt";

/** It speaks only when the rest of the game would not fit before the deadline. */
export function DeadlineWarning({ frame, attempt }: { frame: Frame; attempt: Attempt }) {
  const left = Date.parse(attempt.homework.due) - useServerTime(attempt.now);
  const needed = (1000 * (attempt.homework.days - frame.day)) / frame.daysPerSecond;
  if (left <= 0 || left >= needed) return null;
  return <p class="problem">The deadline is in {timeLeftText(left)}. The game then ends, and counts as it stands.</p>;
}

export function HomeworkNote({ frame, attempt }: { frame: Frame; attempt?: Attempt }) {
  return (
    <section class="panel" aria-label="Homework">
      <h2>{attempt ? `${attemptName(attempt)}: this homework counts` : "This homework counts"}</h2>
      <p>
        Your best attempt is your mark. Points are out of all {wholeNumber(frame.days ?? 0)} days, so play to the end.
        The game pauses when you leave this page.
      </p>
      {attempt && <p class="hint">Due {momentText(attempt.homework.due)}</p>}
    </section>
  );
}
