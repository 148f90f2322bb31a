import { useCallback } from "preact/hooks";
import { call } from "../../../shared/api/client";
import { pointsText } from "../../../shared/debrief/pointsText";
import { count } from "../../../shared/format/numbers";
import { Problem } from "../../../shared/ui/Problem";
import { useLoaded } from "../../../shared/ui/useLoaded";

/** Her total over the rounds up to this one. */
export function LessonTotal({ id, playerId }: { id: string; playerId: string }) {
  const { value: lesson, error } = useLoaded(
    useCallback(() => call("get", "/api/markets/{id}/lesson", { path: { id }, query: { playerId } }), [id, playerId]),
  );
  if (!lesson?.you) return <Problem text={error} />;
  const { total, rank } = lesson.you;
  return (
    <p class="lesson-total">
      After {count(lesson.rounds.length, "round")} you have <b>{pointsText(total)} points</b> in all
      {rank !== undefined && lesson.players > 1 && `, which is place ${rank} of ${lesson.players}`}.
    </p>
  );
}
