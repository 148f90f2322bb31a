import { useCallback, useState } from "preact/hooks";
import { keepCourse, keptCourses } from "../../shared/access/courses";
import { adminKey } from "../../shared/access/keys";
import { call } from "../../shared/api/client";
import { eraseCourse, replaceCourseLink } from "../../shared/courses/actions";
import { CourseLink } from "../../shared/courses/CourseLink";
import { count } from "../../shared/format/numbers";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";

/** The courses whose links this browser has opened. */
export function KeptCourses() {
  if (keptCourses().length === 0) return null;
  return (
    <section aria-labelledby="courses">
      <h2 id="courses">Your courses</h2>
      <ul class="panel listing">
        {keptCourses().map(({ id, name }) => (
          <li key={id}>
            <a href={`/course/${id}`}>{name ?? "Your course"}</a>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** The admin's list. Her browser keeps each key that she issues, so students' links that she makes are the teacher's too. */
export function Courses() {
  const [changes, setChanges] = useState(0);
  const { value: courses, error } = useLoaded(
    useCallback(() => call("get", "/api/courses", { key: adminKey() }), [changes]),
  );
  const [name, setName] = useState("");
  const [linked, setLinked] = useState<string>();
  const action = useAction();
  const change = (work: () => Promise<unknown>) => action.run(() => work().then(() => setChanges(changes + 1)));

  function make(event: Event): void {
    event.preventDefault();
    change(async () => {
      const { id, courseKey } = await call("post", "/api/courses", { key: adminKey(), json: { name } });
      keepCourse({ id, name, key: courseKey });
      setName("");
      setLinked(id);
    });
  }

  return (
    <section aria-labelledby="courses">
      <h2 id="courses">Courses</h2>
      <Problem text={action.error ?? error} />
      <ul class="panel listing courses">
        {courses?.map((course) => (
          <li key={course.id}>
            <a href={`/course/${course.id}`}>{course.name}</a>
            <span class="hint">{count(course.students, "student")}</span>
            <div class="row last">
              <button
                type="button"
                aria-label={`New link for ${course.name}`}
                disabled={action.isBusy}
                onClick={() => change(async () => (await replaceCourseLink(course)) && setLinked(course.id))}
              >
                New link
              </button>
              <button
                type="button"
                aria-label={`Erase ${course.name}`}
                disabled={action.isBusy}
                onClick={() => change(() => eraseCourse(course))}
              >
                Erase
              </button>
            </div>
          </li>
        ))}
        <li>
          <form class="field-and-button" onSubmit={make}>
            <label>
              Name of a new course
              <input required value={name} onInput={(event) => setName(event.currentTarget.value)} />
            </label>
            <button type="submit" disabled={action.isBusy}>
              Make a course
            </button>
          </form>
          <span class="hint">A course has a roster, homework and a gradebook. Its teacher needs no admin key.</span>
        </li>
      </ul>
      {linked && <CourseLink id={linked} onClose={() => setLinked(undefined)} />}
    </section>
  );
}
