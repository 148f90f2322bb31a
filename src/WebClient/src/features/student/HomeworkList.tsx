import type { KeptStudent } from "../../shared/access/students";
import type { StudentAttempt, StudentHomework } from "../../shared/api/types";
import { pointsText } from "../../shared/debrief/pointsText";
import { count, wholeNumber } from "../../shared/format/numbers";
import { AttemptButton } from "../../shared/student/AttemptButton";
import { momentText, timeLeftText, zoneName } from "../../shared/student/dates";
import { useServerTime } from "../../shared/student/useServerTime";
import type { Course } from "./useCourse";

const soonMilliseconds = 24 * 3_600_000;

function DatePill({ homework, now }: { homework: StudentHomework; now: number }) {
  const untilOpen = homework.opens ? Date.parse(homework.opens) - now : 0;
  const untilDue = Date.parse(homework.due) - now;
  if (untilDue <= 0) return <span class="pill">Closed</span>;
  if (untilOpen > 0) return <span class="pill">Opens in {timeLeftText(untilOpen)}</span>;
  return (
    <span class={`pill ${untilDue < soonMilliseconds ? "paused" : "running"}`}>Due in {timeLeftText(untilDue)}</span>
  );
}

function attemptText({ isOver, day, points }: StudentAttempt, days: number): string {
  const earned = points === undefined ? "no price set" : `${pointsText(points)} points`;
  const reached = `day ${wholeNumber(day)} of ${wholeNumber(days)}`;
  if (!isOver) return day > 0 ? `${earned} so far, paused on ${reached}` : "not started";
  return day < days ? `${earned}, ended on ${reached}` : earned;
}

function Attempts({ homework: { attempts, days } }: { homework: StudentHomework }) {
  return (
    <ul class="marks">
      {attempts.map((attempt, index) => (
        <li key={attempt.marketId}>
          <span>
            <b>Attempt {index + 1}:</b> {attemptText(attempt, days)}
          </span>
          {attempt.isOver && attempt.playerId && (
            <a href={`/debrief/${attempt.marketId}/${attempt.playerId}`} aria-label={`Debrief of attempt ${index + 1}`}>
              Debrief
            </a>
          )}
        </li>
      ))}
    </ul>
  );
}

function HomeworkCard({ student, homework, now }: { student: KeptStudent; homework: StudentHomework; now: number }) {
  const { title, opens, due, points, attempts, attemptsLeft } = homework;
  const isClosed = now >= Date.parse(due);
  return (
    <article class="panel stack" aria-label={title}>
      <div class="card-head">
        <h3>
          <bdi>{title}</bdi>
        </h3>
        <DatePill homework={homework} now={now} />
      </div>
      <div>
        {opens && now < Date.parse(opens) && <p>Opens {momentText(opens)}</p>}
        <p>
          {isClosed ? "Was due" : "Due"} {momentText(due)}
          {homework.isExtended && " (extended for you)"}
        </p>
        {!isClosed && <p>{attemptsLeft > 0 ? count(attemptsLeft, "attempt") : "No new attempts"} left</p>}
        {isClosed && attempts.length === 0 && <p>You made no attempt.</p>}
      </div>
      {points !== undefined && (
        <p class="counted">
          Your mark: <b>{pointsText(points)}</b> of 100 points
        </p>
      )}
      {attempts.length > 0 && <Attempts homework={homework} />}
      <AttemptButton student={student} homework={homework} now={now} />
    </article>
  );
}

/** What is still to do comes first, by its deadline, and then what has closed, the latest first. */
export function HomeworkList({ student, page }: Course) {
  const now = useServerTime(page.now);
  const closed = page.homework.filter(({ due }) => Date.parse(due) <= now);
  const open = page.homework.filter((homework) => !closed.includes(homework));
  return (
    <section class="stack" aria-label="Homework">
      <div>
        <h2>Homework</h2>
        <p class="hint">Your best attempt counts. Times are in your time zone, {zoneName()}.</p>
      </div>
      {[...open, ...closed.reverse()].map((homework) => (
        <HomeworkCard key={homework.id} student={student} homework={homework} now={now} />
      ))}
    </section>
  );
}
