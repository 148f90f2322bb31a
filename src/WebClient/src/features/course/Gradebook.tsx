import { useCallback, useMemo, useState } from "preact/hooks";
import { call, download } from "../../shared/api/client";
import type { CourseOverview, GradebookRow } from "../../shared/api/types";
import { about } from "../../shared/courses/actions";
import { pointsText } from "../../shared/debrief/pointsText";
import { count } from "../../shared/format/numbers";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";
import { dateText } from "./dates";
import { StudentDialog } from "./StudentDialog";

const pageSize = 100;
const collator = new Intl.Collator(undefined, { numeric: true });

/** Accents and capitals make no difference to a search. */
const folded = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLocaleLowerCase();

/** A column is "name", "studentId", "nickname" or the id of a game or assignment. */
function comparer(column: string, index: number): (one: GradebookRow, other: GradebookRow) => number {
  if (index >= 0) return (one, other) => (one.marks[index]?.points ?? -1) - (other.marks[index]?.points ?? -1);
  const field = column === "studentId" || column === "nickname" ? column : "name";
  return (one, other) => collator.compare(one[field], other[field]);
}

function markText({ played, points }: GradebookRow["marks"][number]): string {
  if (points !== undefined) return pointsText(points);
  return played ? "played" : "–";
}

/** The table of students. Without marks it is the roster, with the nicknames that the projector shows. */
export function Gradebook({
  course,
  showsMarks,
  onChange,
}: {
  course: CourseOverview;
  showsMarks: boolean;
  onChange: () => void;
}) {
  const { id } = course;
  const { value: book, error } = useLoaded(
    useCallback(() => call("get", "/api/courses/{id}/gradebook", about(id)), [course]),
  );
  const [search, setSearch] = useState("");
  const [order, setOrder] = useState({ column: "name", sign: 1 });
  const [wantedPage, setPage] = useState(0);
  const [opened, setOpened] = useState<GradebookRow>();
  const action = useAction();
  const rows = useMemo(() => {
    const wanted = folded(search.trim());
    const compare = comparer(order.column, book?.columns.findIndex((column) => column.id === order.column) ?? -1);
    return (book?.students ?? [])
      .filter((row) => folded([row.name, row.studentId, row.nickname, ...row.details].join(" ")).includes(wanted))
      .sort((one, other) => order.sign * compare(one, other));
  }, [book, search, order]);
  const pages = Math.max(Math.ceil(rows.length / pageSize), 1);
  const page = Math.min(wantedPage, pages - 1);
  const markHeaders = (book?.columns ?? []).map(({ id, title, isHomework, date }) => ({
    id,
    title,
    kind: `${isHomework ? "Homework, due" : "Live game,"} ${dateText(date)}`,
  }));
  const headers: { id: string; title: string; kind?: string }[] = [
    { id: "name", title: "Name" },
    { id: "studentId", title: "Id" },
    ...(showsMarks ? markHeaders : [{ id: "nickname", title: "Nickname" }]),
  ];
  const save = () => download("/api/courses/{id}/gradebook.csv", about(id), `${course.name} gradebook.csv`);

  function sortBy(column: string): void {
    setOrder({ column, sign: column === order.column ? -order.sign : 1 });
    setPage(0);
  }

  const tools = (
    <>
      <input
        type="search"
        aria-label="Find a student"
        placeholder="Find a student"
        value={search}
        onInput={(event) => {
          setSearch(event.currentTarget.value);
          setPage(0);
        }}
      />
      {showsMarks && (
        <button type="button" disabled={action.isBusy} onClick={() => action.run(save)}>
          Download the gradebook
        </button>
      )}
    </>
  );
  const hint = `${showsMarks ? "Points run from 0 to 100, and a dash means that she did not play. " : ""}Choose a name for her attempts, extensions and link.`;
  const direction = order.sign > 0 ? "ascending" : "descending";
  return (
    <Panel title={count(course.students, "student")} class="stack" hint={hint} tools={tools}>
      <Problem text={action.error ?? error} />
      {rows.length === 0 ? (
        !error && <p class="hint">{book ? "No student was found." : "Loading…"}</p>
      ) : (
        <div class="gradebook" key={page}>
          <table>
            <thead>
              <tr>
                {headers.map((header) => (
                  <th key={header.id} scope="col" aria-sort={header.id === order.column ? direction : undefined}>
                    <button type="button" onClick={() => sortBy(header.id)}>
                      {header.title}
                    </button>
                    {header.kind && <small class="hint">{header.kind}</small>}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.slice(page * pageSize, (page + 1) * pageSize).map((row) => (
                <tr key={row.number}>
                  <th scope="row">
                    <button type="button" onClick={() => setOpened(row)}>
                      <bdi>{row.name}</bdi>
                    </button>
                  </th>
                  <td>{row.studentId}</td>
                  {showsMarks ? (
                    row.marks.map((mark, index) => <td key={book?.columns[index]?.id}>{markText(mark)}</td>)
                  ) : (
                    <td>
                      <bdi>{row.nickname}</bdi>
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
      {pages > 1 && (
        <div class="row">
          <button type="button" disabled={page === 0} onClick={() => setPage(page - 1)}>
            Previous
          </button>
          <span role="status">
            {page + 1} of {pages}
          </span>
          <button type="button" disabled={page === pages - 1} onClick={() => setPage(page + 1)}>
            Next
          </button>
        </div>
      )}
      {opened && (
        <StudentDialog
          course={course}
          student={opened}
          onClose={() => {
            setOpened(undefined);
            onChange();
          }}
        />
      )}
    </Panel>
  );
}
