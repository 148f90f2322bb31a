import { useCallback, useState } from "preact/hooks";
import { join } from "../../shared/access/joining";
import { coursePageOf, type KeptStudent, studentsOf } from "../../shared/access/students";
import { LinkForm } from "../../shared/student/LinkForm";
import { loadStudentPage } from "../../shared/student/studentPage";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";

function JoinAs({ student, code, isOver }: { student: KeptStudent; code: string; isOver: boolean }) {
  const action = useAction();
  const { value: page, error } = useLoaded(useCallback(() => loadStudentPage(student.key), [student.key]));
  const good = new URLSearchParams(location.search).get("good") ?? undefined;
  const enter = () => join({ joinCode: code, name: page?.nickname, good, student });
  return (
    <div class="stack narrow">
      <button type="button" class="primary narrow" disabled={action.isBusy || isOver} onClick={() => action.run(enter)}>
        Join as {student.name}
      </button>
      {page && (
        <p class="hint">
          The class sees you as <bdi>{page.nickname}</bdi>. You can change that on{" "}
          <a href={coursePageOf(student)}>your course page</a>.
        </p>
      )}
      <Problem text={action.error ?? error} />
    </div>
  );
}

/** Only a course's students may join its game, each by her personal link. */
export function CourseEntrance({ courseId, code, isOver }: { courseId: string; code: string; isOver: boolean }) {
  const [students, setStudents] = useState(() => studentsOf(courseId));
  const form = <LinkForm courseId={courseId} onSignedIn={() => setStudents(studentsOf(courseId))} />;
  if (students.length === 0) {
    return (
      <>
        <p>
          <b>Open your personal link first.</b> This game is for a course, and your teacher gave you the link by mail or
          on a slip. The game is on the page that it opens.
        </p>
        {form}
      </>
    );
  }
  return (
    <>
      {students.toReversed().map((student) => (
        <JoinAs key={student.key} student={student} code={code} isOver={isOver} />
      ))}
      <details key={students.at(-1)?.key} class="narrow">
        <summary>Someone else, or a new link?</summary>
        {form}
      </details>
    </>
  );
}
