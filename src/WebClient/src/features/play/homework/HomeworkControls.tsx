import { useState } from "preact/hooks";
import { endGame, pauseOrResume } from "../../../shared/api/controls";
import type { Frame } from "../../../shared/api/types";
import { wholeNumber } from "../../../shared/format/numbers";
import { Dialog } from "../../../shared/ui/Dialog";
import { Problem } from "../../../shared/ui/Problem";
import { useAction } from "../../../shared/ui/useAction";

export function HomeworkControls({
  frame,
  seatKey,
  onResume,
}: {
  frame: Frame;
  seatKey: string;
  onResume: () => void;
}) {
  const pausing = useAction();
  const ending = useAction();
  const [isAsking, setIsAsking] = useState(false);
  const isRunning = frame.status === "running";
  const pause = () => pausing.run(() => pauseOrResume(frame, seatKey));

  function ask(): void {
    if (isRunning) pause();
    setIsAsking(true);
  }

  return (
    <div class="row">
      <button type="button" onClick={isRunning ? pause : onResume}>
        {isRunning ? "Pause" : "Resume"}
      </button>
      <button type="button" onClick={ask}>
        End early
      </button>
      <Problem text={pausing.error} />
      {isAsking && (
        <Dialog title="End this attempt?" onClose={() => setIsAsking(false)}>
          <p>
            Your points stay as they stand, and the attempt is used. You are on day {wholeNumber(frame.day)} of{" "}
            {wholeNumber(frame.days ?? 0)}, and the other days earn nothing.
          </p>
          <p>To go on later, close this and leave the page. The game waits until the deadline.</p>
          <button
            type="button"
            class="primary"
            disabled={ending.isBusy}
            onClick={() => ending.run(() => endGame(frame.id, seatKey))}
          >
            End the attempt
          </button>
          <Problem text={ending.error} />
        </Dialog>
      )}
    </div>
  );
}
