import { keyFor } from "../access/keys";
import { pauseOrResume } from "../api/controls";
import type { Frame } from "../api/types";
import { Countdown } from "../game/Countdown";
import { useCountdown } from "../game/useCountdown";
import { Problem } from "../ui/Problem";
import { useAction } from "../ui/useAction";
import { pauseOrResumeLabel } from "./statusWords";

/** The host's button that starts, pauses and resumes a market. Where there are players, they get a countdown first. */
export function StartButton({ frame }: { frame: Frame }) {
  const key = keyFor(frame.id);
  const action = useAction();
  const countdown = useCountdown(frame, key);

  function toggle(): void {
    if (countdown.isBusy) return;
    if (frame.status === "paused" && frame.game?.players) {
      countdown.start();
    } else {
      action.run(() => pauseOrResume(frame, key));
    }
  }

  return (
    <>
      <button type="button" class="primary toggle" onClick={toggle}>
        {pauseOrResumeLabel(frame)}
      </button>
      <Problem text={action.error ?? countdown.error} />
      {frame.game && <Countdown frame={frame} onCancel={countdown.cancel} />}
    </>
  );
}
