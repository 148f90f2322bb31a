import { useEffect } from "preact/hooks";
import { editorKey, editorsCourse } from "../../shared/access/keys";
import { SignIn } from "../../shared/access/SignIn";
import { useTitle } from "../../shared/browser/useTitle";
import type { Json } from "../../shared/scenarios/json";
import { openInEditor } from "../../shared/scenarios/openInEditor";
import { Brand } from "../../shared/ui/Brand";
import { IntroPage } from "../../shared/ui/IntroPage";
import { Editor } from "./Editor";
import { StartingPoints } from "./StartingPoints";

export function EditorPage() {
  useTitle("Scenario editor");
  useEffect(() => addEventListener("popstate", () => location.reload()), []);
  const scenario: Json | undefined = history.state?.scenario;
  const course = editorsCourse();
  const wayBack = course && <a href={`/course/${course.id}`}>Back to {course.name ?? "the course"}</a>;
  if (!scenario || !editorKey()) {
    return (
      <IntroPage
        title="Make a market of your own"
        lead="Set goods, buyers, rules and shocks in forms, and see at once what the prices will do."
      >
        {wayBack}
        {editorKey() ? <StartingPoints /> : <SignIn />}
      </IntroPage>
    );
  }
  return (
    <>
      <header class="bar">
        <Brand />
        {wayBack}
        <button type="button" class="last" onClick={() => openInEditor(null)}>
          Start again
        </button>
      </header>
      <Editor first={scenario} />
    </>
  );
}
