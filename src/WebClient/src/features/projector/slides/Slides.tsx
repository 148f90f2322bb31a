import type { ComponentChildren } from "preact";
import type { ClassReview, Frame } from "../../../shared/api/types";
import { Pending } from "../../../shared/debrief/Pending";
import { useReview } from "../../../shared/debrief/useReview";
import { AgainstTheRule } from "./AgainstTheRule";
import { ClosingIn } from "./ClosingIn";
import { Discussion } from "./Discussion";
import { Podium } from "./Podium";
import { Rounds } from "./Rounds";
import { Slide } from "./Slide";
import { ThroughAShock } from "./ThroughAShock";
import { Totals } from "./Totals";
import { useSlide } from "./useSlide";

interface Entry {
  /** What the address calls it. */
  name: string;
  title: string;
  content: ComponentChildren;
}

/** The debrief of a finished game, which the teacher steps through. It needs no key. */
export function Slides({ frame }: { frame: Frame }) {
  const { value: review, error } = useReview(frame.id);
  const reviewed = (name: string, title: string, draw: (review: ClassReview) => ComponentChildren): Entry => ({
    name,
    title,
    content: review ? (
      draw(review)
    ) : (
      <Slide title={title}>
        <Pending error={error}>Working out how the class did…</Pending>
      </Slide>
    ),
  });
  const hasPlayers = (frame.game?.leaders.length ?? 0) > 0;
  const isLaterRound = (frame.game?.round ?? 1) > 1;
  const slides = [
    { name: "podium", title: "Podium", content: <Podium frame={frame} /> },
    isLaterRound && { name: "totals", title: "Totals", content: <Totals id={frame.id} /> },
    hasPlayers && reviewed("class", "The class", (loaded) => <AgainstTheRule review={loaded} />),
    { name: "shock", title: "Curves", content: <ThroughAShock frame={frame} /> },
    frame.day > 0 && reviewed("prices", "All prices", (loaded) => <ClosingIn review={loaded} frame={frame} />),
    reviewed("question", "Question", (loaded) => <Discussion review={loaded} />),
  ].filter((slide) => slide !== false);
  const { current, show, move } = useSlide(slides.map(({ name }) => name));
  const place = slides.findIndex(({ name }) => name === current);
  return (
    <main class="slides">
      {slides[place]?.content}
      <nav class="slide-nav" aria-label="Slides">
        <button type="button" aria-disabled={place === 0} onClick={() => move(-1)}>
          Back
        </button>
        <div class="slide-tabs">
          {slides.map(({ name, title }) => (
            <button key={name} type="button" aria-pressed={name === current} onClick={() => show(name)}>
              {title}
            </button>
          ))}
        </div>
        <span class="slide-count" role="status">
          {place + 1} of {slides.length}: {slides[place]?.title}
        </span>
        {(isLaterRound || frame.game?.next) && <Rounds frame={frame} />}
        <button type="button" class="primary" aria-disabled={place === slides.length - 1} onClick={() => move(1)}>
          Next
        </button>
      </nav>
    </main>
  );
}
