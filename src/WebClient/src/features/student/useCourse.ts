import { useEffect, useState } from "preact/hooks";
import { courseOfKey, type KeptStudent } from "../../shared/access/students";
import { call } from "../../shared/api/client";
import type { OpenGame, StudentPage } from "../../shared/api/types";
import { isLinkRefused, loadStudentPage, signInStudent } from "../../shared/student/studentPage";
import { showInAddress } from "./address";

/** Only the live games are asked for this often, which costs the server little. */
const lookMilliseconds = 5000;
/** New homework and moved deadlines show after this long, or as soon as she comes back to the page. */
const reloadMilliseconds = 120_000;

export interface Course {
  student: KeptStudent;
  page: StudentPage;
}

interface CourseState {
  course?: Course;
  trouble?: "refused" | "offline";
}

const idsOf = (games: OpenGame[]) => games.map(({ id }) => id).join();

/** Her course, kept up to date while the page is visible. A hidden page asks for nothing. */
export function useCourse(key: string): CourseState & { setPage: (page: StudentPage) => void } {
  const [state, setState] = useState<CourseState>({});

  useEffect(() => {
    const watching = new AbortController();
    const { signal } = watching;
    let course: Course | undefined;
    let reloadAt = 0;
    let isAsking = false;
    let timer: number | undefined;

    async function isOutdated(): Promise<boolean> {
      if (!course || Date.now() >= reloadAt) return true;
      const games = await call("get", "/api/courses/{id}/me/games", {
        path: { id: courseOfKey(key) },
        key,
        signal: AbortSignal.timeout(2 * lookMilliseconds),
      });
      return idsOf(games) !== idsOf(course.page.liveGames);
    }

    async function reload(): Promise<void> {
      if (course) {
        course = { ...course, page: await loadStudentPage(key) };
      } else {
        course = await signInStudent(key);
        showInAddress(course.student);
      }
      reloadAt = Date.now() + reloadMilliseconds;
      setState({ course });
    }

    async function look(): Promise<void> {
      clearTimeout(timer);
      // A link that is opened in a background tab is still signed in.
      if (isAsking || signal.aborted || (document.hidden && course)) return;
      isAsking = true;
      try {
        if (await isOutdated()) await reload();
      } catch (error) {
        reloadAt = 0;
        if (isLinkRefused(error)) watching.abort();
        setState((last) => ({ ...last, trouble: isLinkRefused(error) ? "refused" : "offline" }));
      }
      isAsking = false;
      // The jitter keeps a whole class from asking at one instant.
      timer = setTimeout(look, lookMilliseconds * (0.75 + Math.random() / 2));
    }

    function catchUp(): void {
      reloadAt = 0;
      void look();
    }

    document.addEventListener("visibilitychange", catchUp, { signal });
    addEventListener("online", catchUp, { signal });
    addEventListener("offline", catchUp, { signal });
    void look();
    return () => watching.abort();
  }, [key]);

  const setPage = (page: StudentPage) => setState(({ course }) => ({ course: course && { ...course, page } }));
  return { ...state, setPage };
}
