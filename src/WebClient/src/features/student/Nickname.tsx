import { useEffect, useRef, useState } from "preact/hooks";
import { call } from "../../shared/api/client";
import type { StudentPage } from "../../shared/api/types";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import type { Course } from "./useCourse";

/** It asks for a nickname until she has chosen one. */
export function Nickname({ student, page, onPage }: Course & { onPage: (page: StudentPage) => void }) {
  // It is undefined until she has used the form, and null once she has closed it.
  const [typed, setTyped] = useState<string | null>();
  const action = useAction();
  const isAsking = !page.hasChosenNickname || typeof typed === "string";
  const field = useRef<HTMLInputElement>(null);
  const change = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (typed !== undefined) (isAsking ? field : change).current?.focus();
  }, [isAsking]);

  function save(event: Event): void {
    event.preventDefault();
    action.run(async () => {
      const json = { nickname: typed ?? "" };
      onPage(await call("put", "/api/courses/{id}/me", { path: { id: student.courseId }, key: student.key, json }));
      setTyped(null);
    });
  }

  const nickname = (
    <b>
      <bdi>{page.nickname}</bdi>
    </b>
  );
  if (!isAsking) {
    return (
      <div class="card-head">
        <p>The class sees you as {nickname}</p>
        <button type="button" ref={change} aria-label="Change nickname" onClick={() => setTyped(page.nickname)}>
          Change
        </button>
      </div>
    );
  }
  return (
    <form class="panel stack" onSubmit={save}>
      <div>
        <h2>Choose a nickname</h2>
        <p class="hint">
          The whole class sees it on the projector, and your teacher knows that it is you. For now you are {nickname}.
        </p>
      </div>
      <label>
        Nickname
        <input
          ref={field}
          autocomplete="off"
          required
          maxLength={40}
          value={typed ?? ""}
          onInput={(event) => setTyped(event.currentTarget.value)}
        />
      </label>
      <div class="row">
        <button type="submit" disabled={action.isBusy}>
          Save nickname
        </button>
        {page.hasChosenNickname && (
          <button type="button" onClick={() => setTyped(null)}>
            Cancel
          </button>
        )}
      </div>
      <Problem text={action.error} />
    </form>
  );
}
