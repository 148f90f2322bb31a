import type { Game, Good } from "../api/types";
import { Panel } from "../ui/Panel";
import { GoodIcon } from "./GoodIcon";
import { useSlidingRows } from "./useSlidingRows";

interface Props {
  game: Game;
  /** The id of the player who is looking. */
  you?: string;
  /** With these, a player's good is shown by its picture too. */
  goods?: Good[];
}

export function Leaderboard({ game: { leaders }, you, goods }: Props) {
  const list = useSlidingRows<HTMLOListElement>(leaders.map(({ playerId }) => playerId).join());
  return (
    <Panel title="Leaderboard" class="leaders" hint="Points, out of 100 for a whole game.">
      {leaders.length === 0 && <p class="hint">Nobody has set a price yet.</p>}
      <ol ref={list}>
        {leaders.map(({ playerId, rank, name, good, points = 0 }) => {
          const pictured = goods?.find((each) => each.name === good);
          return (
            <li key={playerId} class={playerId === you ? "you" : ""} style={{ "--points": `${points}%` }}>
              <span class="rank">{rank}</span>
              {pictured && <GoodIcon good={pictured} />}
              <span class="who">
                <bdi>{name}</bdi> <small>{good}</small>
              </span>
              <b>{points.toFixed(1)}</b>
            </li>
          );
        })}
      </ol>
    </Panel>
  );
}
