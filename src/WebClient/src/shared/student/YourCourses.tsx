import { coursePageOf, type KeptStudent, keptStudents } from "../access/students";

/** Leads back to the pages of the personal links that this browser has opened, if there are any. */
export function YourCourses({ students = keptStudents() }: { students?: KeptStudent[] }) {
  if (students.length === 0) return null;
  return (
    <nav class="your-courses" aria-label="Your courses">
      {students.toReversed().map((student) => (
        <a key={student.key} class="panel" href={coursePageOf(student)}>
          <b>
            <bdi>{student.courseName}</bdi>
          </b>{" "}
          <span class="hint">
            Course page of <bdi>{student.name}</bdi>
          </span>
        </a>
      ))}
    </nav>
  );
}
