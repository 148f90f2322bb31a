import { enterSeat, refOf } from "../access/seats";
import { courseOfKey, type KeptStudent, keepStudent } from "../access/students";
import { ApiError } from "../api/ApiError";
import { call } from "../api/client";
import type { StudentHomework, StudentPage } from "../api/types";
import { untilNextPage } from "../browser/untilNextPage";

export const loadStudentPage = (key: string): Promise<StudentPage> =>
  call("get", "/api/courses/{id}/me", { path: { id: courseOfKey(key) }, key });

/** Asks the server whose key it is, and keeps it. */
export async function signInStudent(key: string): Promise<{ student: KeptStudent; page: StudentPage }> {
  const page = await loadStudentPage(key);
  const student = {
    key,
    courseId: courseOfKey(key),
    number: page.number,
    name: page.name,
    courseName: page.courseName,
  };
  keepStudent(student);
  return { student, page };
}

/** Whether the link has been replaced, or its student or its course erased. */
export const isLinkRefused = (error: unknown): boolean =>
  error instanceof ApiError && (error.isKeyRefused || error.status === 404);

export const unfinishedAttempt = ({ attempts }: StudentHomework) => attempts.find(({ isOver }) => !isOver);

export const attemptsAllowed = ({ attempts, attemptsLeft }: StudentHomework): number => attempts.length + attemptsLeft;

/** Goes to her unfinished attempt, which then counts down by itself, or to a new one. */
export async function enterAttempt(student: KeptStudent, homework: StudentHomework): Promise<void> {
  const joined = await call("post", "/api/courses/{id}/assignments/{assignmentId}/attempts", {
    path: { id: student.courseId, assignmentId: homework.id },
    key: student.key,
  });
  enterSeat({ ...joined, student: refOf(student), goesOn: true });
  await untilNextPage();
}
