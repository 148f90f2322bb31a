import { coursePageOf, type KeptStudent, keptStudent, keptStudents } from "../../shared/access/students";
import { goTo } from "../../shared/browser/storage";

/**
 * Takes the key of a personal link out of the address. Until the server has said whose it is, it is kept with this
 * entry of the tab's history, so that a reload while she is offline does not lose it.
 */
export function takeStudentLink(): string | undefined {
  const linkKey = new URLSearchParams(location.hash.slice(1)).get("key");
  if (linkKey) history.replaceState({ ...history.state, linkKey }, "", location.pathname);
  return history.state?.linkKey;
}

/** From now on the address names her, and can be bookmarked. */
export function showInAddress(student: KeptStudent): void {
  history.replaceState({ ...history.state, linkKey: undefined }, "", coursePageOf(student));
}

/** The student whom the address names, or without a name the only one at this browser. */
export function studentInAddress(): KeptStudent | undefined {
  const query = new URLSearchParams(location.search);
  const courseId = query.get("course");
  if (courseId) return keptStudent({ courseId, number: Number(query.get("student")) });
  const students = keptStudents();
  return students.length === 1 ? students[0] : undefined;
}

export function openPageOf(student: KeptStudent): void {
  showInAddress(student);
  goTo(coursePageOf(student), { replace: true });
}
