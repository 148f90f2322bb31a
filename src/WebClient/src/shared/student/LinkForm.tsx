import { useState } from "preact/hooks";
import { courseOfKey, type KeptStudent, keyIn } from "../access/students";
import { Problem } from "../ui/Problem";
import { useAction } from "../ui/useAction";
import { signInStudent } from "./studentPage";

interface Props {
  /** The only course whose links will do. */
  courseId?: string;
  onSignedIn: (student: KeptStudent) => void;
}

/** Takes a personal link that she pastes, as a phone may open her mail and a QR code in different browsers. */
export function LinkForm({ courseId, onSignedIn }: Props) {
  const [text, setText] = useState("");
  const action = useAction();

  function submit(event: Event): void {
    event.preventDefault();
    action.run(async () => {
      const key = keyIn(text);
      if (!key) throw new Error("That is not a whole personal link. It ends in #key= and 44 letters and digits.");
      if (courseId && courseOfKey(key) !== courseId) throw new Error("That link is for another course.");
      onSignedIn((await signInStudent(key)).student);
    });
  }

  return (
    <form class="stack narrow" onSubmit={submit}>
      <label>
        Paste your personal link
        <input
          autocomplete="off"
          autocapitalize="none"
          spellcheck={false}
          required
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <button type="submit" disabled={action.isBusy}>
        Use this link
      </button>
      <Problem text={action.error} />
    </form>
  );
}
