import { readStored, writeStored } from "../browser/storage";

const slot = "agdmarket.courses";

/** A course whose link this browser has opened. Its name is known once its page has loaded. */
export interface KeptCourse {
  id: string;
  key: string;
  name?: string;
}

/** The one that was opened last comes last. */
export const keptCourses = (): KeptCourse[] => JSON.parse(readStored(slot) ?? "[]");

export const keptCourse = (id?: string | null): KeptCourse | undefined => keptCourses().find((each) => each.id === id);

const without = (id: string) => keptCourses().filter((course) => course.id !== id);

export const keepCourse = (course: KeptCourse): void =>
  writeStored(slot, JSON.stringify([...without(course.id), { ...keptCourse(course.id), ...course }]));

export const forgetCourse = (id: string): void => writeStored(slot, JSON.stringify(without(id)));
