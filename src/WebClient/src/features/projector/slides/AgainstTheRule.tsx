import type { ClassReview } from "../../../shared/api/types";
import { beatTheRule, classHeadline, classSentence } from "../../../shared/debrief/classWords";
import { Slide } from "./Slide";

const binCount = 10;
const binWidth = 100 / binCount;

function binsOf({ results }: ClassReview): { from: number; ahead: number; all: number }[] {
  return Array.from({ length: binCount }, (_, bin) => {
    const inBin = results.filter(({ points }) => Math.min(Math.floor(points / binWidth), binCount - 1) === bin);
    return { from: bin * binWidth, ahead: inBin.filter(beatTheRule).length, all: inBin.length };
  });
}

/** How many players of all copies earned how many points, and where the rule would stand. */
export function AgainstTheRule({ review }: { review: ClassReview }) {
  const bins = binsOf(review);
  const tallest = Math.max(...bins.map(({ all }) => all), 2);
  const filled = bins.filter(({ all }) => all > 0);
  const label = filled.map(({ from, all }) => `${all} with ${from} to ${from + binWidth} points`).join(", ");
  return (
    <Slide title={classHeadline(review)} lead={classSentence(review)}>
      <div class="histogram" role="img" aria-label={`Players by points: ${label}`}>
        <div class="histogram-bars">
          {bins.map(({ from, ahead, all }) => (
            <div key={from} style={{ left: `${from}%`, height: `${(100 * all) / tallest}%` }}>
              {all > 0 && <b class="histogram-count">{all}</b>}
              <span class="beat" style={{ flexGrow: ahead }} />
              <span class="lost" style={{ flexGrow: all - ahead }} />
            </div>
          ))}
          {review.rulePoints !== undefined && (
            <p class="histogram-rule" style={{ left: `${review.rulePoints}%` }}>
              <b>Rule</b>
            </p>
          )}
        </div>
        <div class="histogram-axis">
          {[0, 20, 40, 60, 80, 100].map((points) => (
            <span key={points}>{points}</span>
          ))}
        </div>
      </div>
      <p class="slide-legend">
        <span>Players, by their points:</span>
        <span>
          <i class="beat" /> beat the rule at their own stall
        </span>
        <span>
          <i class="lost" /> did not
        </span>
      </p>
    </Slide>
  );
}
