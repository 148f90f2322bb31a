import { join } from "../../shared/access/joining";
import type { KeptStudent } from "../../shared/access/students";
import type { OpenGame } from "../../shared/api/types";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

export function LiveGame({ student, game, nickname }: { student: KeptStudent; game: OpenGame; nickname: string }) {
  const action = useAction();
  const enter = () => join({ joinCode: game.joinCode, name: nickname, student });
  return (
    <section class="panel stack live-game">
      <div class="card-head">
        <h2>
          <bdi>{game.title}</bdi>
        </h2>
        <span class="pill running">Live now</span>
      </div>
      <button type="button" class="primary large" disabled={action.isBusy} onClick={() => action.run(enter)}>
        Join the game
      </button>
      <Problem text={action.error} />
    </section>
  );
}
