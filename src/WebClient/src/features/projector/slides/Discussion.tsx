import { useState } from "preact/hooks";
import type { ClassReview } from "../../../shared/api/types";
import { questionsFor } from "./questions";
import { Slide } from "./Slide";

export function Discussion({ review }: { review: ClassReview }) {
  const questions = questionsFor(review);
  const [{ index, isAnswered }, setShown] = useState({ index: 0, isAnswered: false });
  const shown = questions[index];
  const tools = (
    <>
      <button type="button" onClick={() => setShown({ index, isAnswered: !isAnswered })}>
        {isAnswered ? "Hide the answer" : "Show an answer"}
      </button>
      {questions.length > 1 && (
        <button type="button" onClick={() => setShown({ index: (index + 1) % questions.length, isAnswered: false })}>
          Another question
        </button>
      )}
    </>
  );
  return (
    <Slide title="Talk to your neighbour" tools={tools}>
      <div class="discussion" aria-live="polite">
        <p>{shown?.fact}</p>
        <h3>{shown?.question}</h3>
        {isAnswered && <p class="discussion-answer">{shown?.answer}</p>}
      </div>
    </Slide>
  );
}
