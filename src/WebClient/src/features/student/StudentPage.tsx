import { useEffect, useState } from "preact/hooks";
import { keptStudent, keptStudents, keyIn, signOutStudent } from "../../shared/access/students";
import { goTo } from "../../shared/browser/storage";
import { useTitle } from "../../shared/browser/useTitle";
import { LinkForm } from "../../shared/student/LinkForm";
import { YourCourses } from "../../shared/student/YourCourses";
import { Notice } from "../../shared/ui/Notice";
import { openPageOf, studentInAddress, takeStudentLink } from "./address";
import { CourseView } from "./CourseView";
import { useCourse } from "./useCourse";

function NoLink() {
  useTitle("Your course");
  const hasOthers = keptStudents().length > 0;
  return (
    <Notice title="Open your personal link">
      <p>
        Your teacher gives each student a link, by mail or on a slip with a QR code. It opens your course without a
        password.
      </p>
      <LinkForm onSignedIn={openPageOf} />
      {hasOthers && <p>Or go on with one that was opened here:</p>}
      <YourCourses />
    </Notice>
  );
}

function DeadLink({ linkKey }: { linkKey?: string }) {
  useTitle("Your course");
  const kept = keptStudents().find(({ key }) => key === linkKey);

  function forget(): void {
    if (kept) signOutStudent(kept);
    goTo("/", { replace: true });
  }

  return (
    <Notice title={linkKey ? "This link no longer works" : "This link is not complete"}>
      <p>
        {linkKey
          ? "Your teacher may have replaced it, or erased you or the course. Ask for a new link: if it was only replaced, your marks are still there."
          : "Part of it is missing or mistyped. Copy the whole link from your teacher's message."}
      </p>
      <LinkForm onSignedIn={openPageOf} />
      {kept && (
        <button type="button" class="narrow" onClick={forget}>
          Forget the old link
        </button>
      )}
    </Notice>
  );
}

function SignedIn({ linkKey }: { linkKey: string }) {
  const { course, trouble, setPage } = useCourse(linkKey);
  const student = course?.student;

  // She may sign out or open a new link in another tab, and the Back button may bring this page back after that.
  useEffect(() => {
    if (!student) return;
    const watching = new AbortController();
    function reloadIfChanged(): void {
      if (keptStudent(student)?.key !== linkKey) location.reload();
    }
    addEventListener("storage", reloadIfChanged, { signal: watching.signal });
    addEventListener("pageshow", reloadIfChanged, { signal: watching.signal });
    return () => watching.abort();
  }, [student, linkKey]);

  if (trouble === "refused") return <DeadLink linkKey={linkKey} />;
  if (course) return <CourseView {...course} isOffline={trouble === "offline"} onPage={setPage} />;
  if (!trouble) return <Notice title="Opening your course…" />;
  return (
    <Notice title="The server cannot be reached">
      <p>Check your connection. This page keeps trying.</p>
    </Notice>
  );
}

/** Where a student's personal link leads. */
export function StudentPage() {
  const [given] = useState(() => takeStudentLink() ?? studentInAddress()?.key);
  if (!given) return <NoLink />;
  const key = keyIn(given);
  return key ? <SignedIn linkKey={key} /> : <DeadLink />;
}
