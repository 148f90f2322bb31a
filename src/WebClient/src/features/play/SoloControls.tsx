import { endGame, pauseOrResume, setHints } from "../../shared/api/controls";
import type { Frame, Game } from "../../shared/api/types";
import { pauseOrResumeLabel } from "../../shared/live/statusWords";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

/** In a one-player game, the player is her own host. */
export function SoloControls({ frame, game, seatKey }: { frame: Frame; game: Game; seatKey: string }) {
  const action = useAction();
  const toggleHints = () => setHints(frame.id, seatKey, !game.hints);
  return (
    <div class="row">
      <button type="button" onClick={() => action.run(() => pauseOrResume(frame, seatKey))}>
        {pauseOrResumeLabel(frame)}
      </button>
      <button type="button" aria-pressed={game.hints} onClick={() => action.run(toggleHints)}>
        Hints
      </button>
      <button type="button" onClick={() => action.run(() => endGame(frame.id, seatKey))}>
        End now
      </button>
      <Problem text={action.error} />
    </div>
  );
}
