import { useEffect, useState } from "preact/hooks";
import { type KeptStudent, studentsOf } from "../../../shared/access/students";
import type { Frame, StudentHomework } from "../../../shared/api/types";
import { attemptsAllowed, loadStudentPage } from "../../../shared/student/studentPage";

const firstRetryMilliseconds = 200;
const mostRetries = 6;

/** What her course knows of the attempt that a market is. */
export interface Attempt {
  student: KeptStudent;
  homework: StudentHomework;
  /** From 1. */
  number: number;
  /** The server's time when this was loaded. */
  now: string;
}

async function findAttempt(courseId: string | undefined, id: string): Promise<Attempt | undefined> {
  for (const student of studentsOf(courseId).toReversed()) {
    const page = await loadStudentPage(student.key).catch(() => undefined);
    if (!page) continue;
    for (const homework of page.homework) {
      const number = 1 + homework.attempts.findIndex(({ marketId }) => marketId === id);
      if (number > 0) return { student, homework, number, now: page.now };
    }
  }
  return undefined;
}

const isOver = ({ homework, number }: Attempt) => homework.attempts[number - 1]?.isOver;

/** Nothing for a game that is not homework, or in a browser without her link. */
export function useAttempt(frame?: Frame): Attempt | undefined {
  const id = frame?.game?.homework ? frame.id : undefined;
  const courseId = frame?.game?.courseId;
  const isFinished = frame?.status === "finished";
  const [attempt, setAttempt] = useState<Attempt>();

  useEffect(() => {
    let isCurrent = true;
    async function load(marketId: string): Promise<void> {
      // Her course hears of the end a moment after her page does.
      for (let retries = 0; isCurrent && retries <= mostRetries; retries++) {
        const found = await findAttempt(courseId, marketId);
        if (isCurrent && found && (!isFinished || isOver(found))) return setAttempt(found);
        await new Promise((resolve) => setTimeout(resolve, firstRetryMilliseconds * 2 ** retries));
      }
    }
    setAttempt(undefined);
    if (id) void load(id);
    return () => {
      isCurrent = false;
    };
  }, [id, courseId, isFinished]);
  return attempt;
}

export const attemptName = ({ number, homework }: Attempt): string =>
  `Attempt ${number} of ${attemptsAllowed(homework)}`;
