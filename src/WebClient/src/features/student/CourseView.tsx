import { keptStudents, signOutStudent } from "../../shared/access/students";
import type { StudentPage } from "../../shared/api/types";
import { goTo } from "../../shared/browser/storage";
import { useTitle } from "../../shared/browser/useTitle";
import { YourCourses } from "../../shared/student/YourCourses";
import { Brand } from "../../shared/ui/Brand";
import { HomeworkList } from "./HomeworkList";
import { LiveGame } from "./LiveGame";
import { Nickname } from "./Nickname";
import { Results } from "./Results";
import type { Course } from "./useCourse";

interface Props extends Course {
  isOffline: boolean;
  onPage: (page: StudentPage) => void;
}

export function CourseView({ student, page, isOffline, onPage }: Props) {
  useTitle(page.courseName);
  const { liveGames, homework, results } = page;
  const others = keptStudents().filter(({ key }) => key !== student.key);

  function signOut(): void {
    if (!confirm("Sign out of this browser? Your marks stay, and your personal link signs you in again.")) return;
    signOutStudent(student);
    goTo(location.pathname + location.search, { replace: true });
  }

  return (
    <>
      <header class="bar">
        <Brand />
        <button type="button" class="last" onClick={signOut}>
          Sign out
        </button>
      </header>
      <main class="student">
        <div>
          <h1>
            <bdi>{page.courseName}</bdi>
          </h1>
          <p>
            Signed in as{" "}
            <b>
              <bdi>{page.name}</bdi>
            </b>
          </p>
        </div>
        <div class="stack student-news" role="status">
          {isOffline && <p class="problem">No connection, so this page may be out of date. It keeps trying.</p>}
          {liveGames.map((game) => (
            <LiveGame key={game.id} student={student} game={game} nickname={page.nickname} />
          ))}
        </div>
        <Nickname student={student} page={page} onPage={onPage} />
        {liveGames.length + homework.length + results.length === 0 && (
          <section class="panel">
            <h2>Nothing has been set yet</h2>
            <p>Homework appears here, and so does a live game when your teacher opens one. Bookmark this page.</p>
          </section>
        )}
        {homework.length > 0 && <HomeworkList student={student} page={page} />}
        {results.length > 0 && <Results results={results} />}
        {others.length > 0 && (
          <section class="stack">
            <h2>Also signed in here</h2>
            <YourCourses students={others} />
          </section>
        )}
        <p class="hint">Whoever has your link can play as you, so keep it private. On a shared computer, sign out.</p>
      </main>
    </>
  );
}
