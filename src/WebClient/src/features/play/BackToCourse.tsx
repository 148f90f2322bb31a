import type { StudentRef } from "../../shared/access/seats";
import { coursePageOf } from "../../shared/access/students";

export function BackToCourse({ student }: { student?: StudentRef }) {
  return (
    <a class="button" href={student ? coursePageOf(student) : "/student"}>
      Back to your course
    </a>
  );
}
