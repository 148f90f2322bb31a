import type { Frame } from "../../../shared/api/types";
import { pointsText } from "../../../shared/debrief/pointsText";
import { count, wholeNumber } from "../../../shared/format/numbers";
import { AttemptButton } from "../../../shared/student/AttemptButton";
import { momentText } from "../../../shared/student/dates";
import { useServerTime } from "../../../shared/student/useServerTime";
import { BackToCourse } from "../BackToCourse";
import { type Attempt, attemptName } from "./useAttempt";

function prospects({ homework: { due, days, attemptsLeft } }: Attempt, day: number, now: number): string {
  if (now >= Date.parse(due)) {
    const cutShort = day < days ? ` This attempt stopped on day ${wholeNumber(day)}, and counts as it stood.` : "";
    return `The deadline passed on ${momentText(due)}.${cutShort}`;
  }
  if (attemptsLeft === 0) return "You have no new attempts left.";
  return `You have ${count(attemptsLeft, "attempt")} left, and another cannot lower your mark.`;
}

/** Where a finished attempt leaves her homework, and the ways on. */
export function AfterAttempt({ frame, attempt }: { frame: Frame; attempt: Attempt }) {
  const { student, homework } = attempt;
  const now = useServerTime(attempt.now);
  return (
    <section class="panel stack" aria-label="Your homework">
      <div>
        <h2>{attemptName(attempt)} is over</h2>
        <p>
          {homework.points !== undefined && `Your best attempt counts, with ${pointsText(homework.points)} points. `}
          {prospects(attempt, frame.day, now)}
        </p>
      </div>
      <div class="row ways-on">
        <AttemptButton student={student} homework={homework} now={now} />
        <BackToCourse student={student} />
      </div>
    </section>
  );
}
