import { forgetCourse, keepCourse, keptCourses } from "../access/courses";
import { dropHostKey, teacherKey } from "../access/keys";
import { call } from "../api/client";
import type { CourseSummary } from "../api/types";
import { count } from "../format/numbers";

/** What every request about a course carries. */
export const about = (id: string) => ({ path: { id }, key: teacherKey(id) });

/** Asks first. Returns whether the course has a new key, which is then kept. */
export async function replaceCourseLink({ id, name }: CourseSummary): Promise<boolean> {
  const effects =
    "The old link stops working. Students' links go on working, but cannot be shown again, so download them first.";
  if (!confirm(`Issue a new link for "${name}"? ${effects}`)) return false;
  const { courseKey } = await call("post", "/api/courses/{id}/key", about(id));
  keepCourse({ id, name, key: courseKey });
  return true;
}

/** Asks first. Returns whether it was erased. */
export async function eraseCourse({ id, name, students }: CourseSummary): Promise<boolean> {
  const lost = `its roster of ${count(students, "student")}, all their marks and attempts, its homework and its games`;
  if (!confirm(`Erase "${name}", with ${lost}? Every link stops working. This cannot be undone.`)) return false;
  await call("delete", "/api/courses/{id}", about(id));
  forgetCourse(id);
  return true;
}

/** The host keys of its games go too, because this may be a lecture hall's computer. */
export async function signOutOfCourse(id: string): Promise<void> {
  const course = await call("get", "/api/courses/{id}", about(id)).catch(() => undefined);
  for (const game of course?.games ?? []) dropHostKey(game.id);
  forgetCourse(id);
}

export const signOutOfCourses = () => Promise.all(keptCourses().map(({ id }) => signOutOfCourse(id)));
