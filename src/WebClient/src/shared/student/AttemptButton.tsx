import type { KeptStudent } from "../access/students";
import type { StudentHomework } from "../api/types";
import { Problem } from "../ui/Problem";
import { useAction } from "../ui/useAction";
import { enterAttempt, unfinishedAttempt } from "./studentPage";

interface Props {
  student: KeptStudent;
  homework: StudentHomework;
  /** The server's time. */
  now: number;
}

/** Starts her next attempt, or goes on with one. There is no button where she can do neither. */
export function AttemptButton({ student, homework, now }: Props) {
  const action = useAction();
  const { opens, due, attempts, attemptsLeft } = homework;
  const isUnfinished = unfinishedAttempt(homework) !== undefined;
  const isOpen = now < Date.parse(due) && (!opens || now >= Date.parse(opens));
  if (!isOpen || (!isUnfinished && attemptsLeft === 0)) return null;
  return (
    <>
      <button
        type="button"
        class="primary large"
        disabled={action.isBusy}
        onClick={() => action.run(() => enterAttempt(student, homework))}
      >
        {isUnfinished ? `Go on with attempt ${attempts.length}` : `Start attempt ${attempts.length + 1}`}
      </button>
      <Problem text={action.error} />
    </>
  );
}
