import { readStored, writeStored } from "../browser/storage";
import { dropSeatsOf, isSameStudent, type StudentRef } from "./seats";

const slot = "agdmarket.students";
const mostKept = 20;
const courseIdLength = 20;

/** A personal link that this browser has opened. The names are as they were when her page was last loaded. */
export interface KeptStudent extends StudentRef {
  key: string;
  name: string;
  courseName: string;
}

/** A browser may hold several courses' links, and several students'. The one that was used last comes last. */
export const keptStudents = (): KeptStudent[] => JSON.parse(readStored(slot) ?? "[]");

export const keptStudent = (who?: StudentRef): KeptStudent | undefined =>
  keptStudents().find((student) => isSameStudent(student, who));

export const studentsOf = (courseId?: string): KeptStudent[] =>
  keptStudents().filter((student) => student.courseId === courseId);

const store = (students: KeptStudent[]) => writeStored(slot, JSON.stringify(students.slice(-mostKept)));

/** A new link of the same student takes the place of her old one. */
export function keepStudent(student: KeptStudent): void {
  store([...keptStudents().filter((other) => !isSameStudent(other, student)), student]);
}

/** Forgets her link and her seats, so that the next person at this browser cannot play as her. */
export function signOutStudent(who: StudentRef): void {
  dropSeatsOf(who);
  store(keptStudents().filter((other) => !isSameStudent(other, who)));
}

/** The address says whose page is meant, so that a bookmark finds her among others, and holds no key. */
export const coursePageOf = ({ courseId, number }: StudentRef): string =>
  `/student?course=${courseId}&student=${number}`;

export const courseOfKey = (key: string): string => key.slice(0, courseIdLength);

/** The key in a personal link, or a key that was typed from a slip. Nothing if the text is neither. */
export function keyIn(text: string): string | undefined {
  const key = text.replace(/\s/g, "").replace(/^.*#key=/, "");
  return /^[0-9a-z]{44}$/i.test(key) ? key.toLowerCase() : undefined;
}
