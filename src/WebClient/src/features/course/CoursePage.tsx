import { useCallback, useState } from "preact/hooks";
import { forgetCourse, keepCourse, keptCourse } from "../../shared/access/courses";
import { adminKey, teacherKey } from "../../shared/access/keys";
import { ApiError } from "../../shared/api/ApiError";
import { call } from "../../shared/api/client";
import type { CourseOverview } from "../../shared/api/types";
import { goTo } from "../../shared/browser/storage";
import { useTitle } from "../../shared/browser/useTitle";
import { about, eraseCourse, replaceCourseLink, signOutOfCourse } from "../../shared/courses/actions";
import { CourseLink } from "../../shared/courses/CourseLink";
import { Brand } from "../../shared/ui/Brand";
import { Choice } from "../../shared/ui/choices";
import { Notice } from "../../shared/ui/Notice";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";
import { Gradebook } from "./Gradebook";
import { Homework } from "./Homework";
import { Links } from "./Links";
import { LiveGames } from "./LiveGames";
import { RosterForm } from "./RosterForm";
import { Slips } from "./Slips";

const tabs = [
  ["students", "Students"],
  ["homework", "Homework"],
  ["games", "Live games"],
  ["gradebook", "Gradebook"],
] as const;
type Tab = (typeof tabs)[number][0];

/** Null if this browser has no key that opens it. */
async function loadCourse(id: string): Promise<CourseOverview | null> {
  if (!teacherKey(id)) return null;
  const kept = keptCourse(id);
  try {
    const course = await call("get", "/api/courses/{id}", about(id));
    if (kept && kept.key === teacherKey(id)) keepCourse({ ...kept, name: course.name });
    return course;
  } catch (error) {
    if (!(error instanceof ApiError && error.isKeyRefused)) throw error;
    if (!kept) return null;
    // A new link may have been kept meanwhile.
    if (kept.key === teacherKey(id)) forgetCourse(id);
    return loadCourse(id);
  }
}

const hasWork = ({ assignments, games }: CourseOverview) => assignments.length + games.length > 0;

function firstTab(course: CourseOverview): Tab {
  const named = tabs.find(([tab]) => location.hash === `#${tab}`)?.[0];
  if (named) return named;
  if (course.games.some((game) => game.joinCode)) return "games";
  return course.students > 0 && hasWork(course) ? "gradebook" : "students";
}

function Settings({ course }: { course: CourseOverview }) {
  const [showsLink, setShowsLink] = useState(false);
  const action = useAction();
  return (
    <details>
      <summary>The course's link, and erasing it</summary>
      <div class="row">
        {keptCourse(course.id) && (
          <button type="button" onClick={() => setShowsLink(true)}>
            Show the course link
          </button>
        )}
        <button
          type="button"
          disabled={action.isBusy}
          onClick={() => action.run(async () => setShowsLink(await replaceCourseLink(course)))}
        >
          Issue a new course link
        </button>
        <button
          type="button"
          disabled={action.isBusy}
          onClick={() => action.run(async () => (await eraseCourse(course)) && goTo("/"))}
        >
          Erase the course
        </button>
        <Problem text={action.error} />
      </div>
      {showsLink && <CourseLink id={course.id} onClose={() => setShowsLink(false)} />}
    </details>
  );
}

function Sections({ course, onChange }: { course: CourseOverview; onChange: () => void }) {
  const [tab, setTab] = useState(() => firstTab(course));

  function show(next: Tab): void {
    history.replaceState(history.state, "", `${location.pathname}#${next}`);
    setTab(next);
  }

  return (
    <>
      <Choice label="Part of the course" value={tab} options={tabs} onChange={show} />
      {tab === "students" && course.students > 0 && !hasWork(course) && (
        <p>Next, give each student her link. Then set homework, or host a live game.</p>
      )}
      {tab === "students" && course.students > 0 && <Links course={course} />}
      {tab === "students" && <RosterForm course={course} onChange={onChange} />}
      {tab === "homework" && <Homework course={course} onChange={onChange} />}
      {tab === "games" && <LiveGames course={course} onChange={onChange} />}
      {(tab === "gradebook" || (tab === "students" && course.students > 0)) && (
        <Gradebook course={course} showsMarks={tab === "gradebook"} onChange={onChange} />
      )}
      <Settings course={course} />
    </>
  );
}

export function CoursePage({ id, showsSlips }: { id: string; showsSlips: boolean }) {
  const [changes, setChanges] = useState(0);
  const { value: course, error } = useLoaded(
    useCallback(() => loadCourse(id), [id, changes]),
    showsSlips ? undefined : 30_000,
  );
  useTitle(course?.name);
  if (course === null) {
    return (
      <Notice title="This page is for the course's teacher">
        <p>Open the course's link. If that has been replaced or lost, the server's admin can issue a new one.</p>
      </Notice>
    );
  }
  if (!course)
    return (
      <Notice title={error ? "This course cannot be shown" : "Loading…"}>
        <Problem text={error} />
      </Notice>
    );
  if (showsSlips) return <Slips course={course} />;
  return (
    <>
      <header class="bar">
        <Brand />
        <nav class="row last links">
          <a href={`/editor?course=${id}`}>Scenario editor</a>
          {!adminKey() && (
            <button type="button" onClick={() => signOutOfCourse(id).then(() => goTo("/"))}>
              Sign out
            </button>
          )}
        </nav>
      </header>
      <main class="course stack">
        <h1 dir="auto">{course.name}</h1>
        <Problem text={error} />
        <Sections course={course} onChange={() => setChanges((last) => last + 1)} />
      </main>
    </>
  );
}
