import type { Frame, Game } from "../../../shared/api/types";
import { pointsText } from "../../../shared/debrief/pointsText";
import { GoodIcon } from "../../../shared/game/GoodIcon";
import { Slide } from "./Slide";

type Leader = Game["leaders"][number];

const podiumRanks = [1, 2, 3];
const mostNamesOnAStep = 3;
const longestLargeName = 20;

/** A frame lists no more leaders than this, so a tie that reaches the last may go on. */
const mostLeaders = 10;

function Step({ rank, winners, isCut, frame }: { rank: number; winners: Leader[]; isCut: boolean; frame: Frame }) {
  const others = winners.length - mostNamesOnAStep;
  return (
    <li class={`podium-step place-${rank} ${winners.length > 1 ? "shared" : ""}`}>
      <div class="podium-names">
        {winners.slice(0, mostNamesOnAStep).map(({ playerId, name, good }) => (
          <p key={playerId} class={name.length > longestLargeName ? "long" : ""}>
            <GoodIcon good={frame.goods.find((each) => each.name === good) ?? { name: good }} /> <bdi>{name}</bdi>
          </p>
        ))}
        {others > 0 && <p>and {isCut ? "many" : others} more</p>}
      </div>
      <div class="podium-block">
        <b>{rank}</b>
        <span>{pointsText(winners[0]?.points ?? 0)} points</span>
      </div>
    </li>
  );
}

/** The best three rise one after another, from the third to the first. Ties share a step, and 0 points earn none. */
export function Podium({ frame }: { frame: Frame }) {
  const leaders = frame.game?.leaders ?? [];
  if (leaders.length === 0) {
    return <Slide title="The game is over" lead="Nobody set a price, so there is no podium." />;
  }
  const isOnAStep = ({ rank, points }: Leader) => podiumRanks.includes(rank) && points > 0;
  const steps = podiumRanks
    .map((rank) => ({ rank, winners: leaders.filter((leader) => leader.rank === rank && isOnAStep(leader)) }))
    .filter(({ winners }) => winners.length > 0);
  const rest = leaders.filter((leader) => !isOnAStep(leader));
  return (
    <Slide title="The game is over" lead="Never changing the price earns 0 points, and matching an expert earns 100.">
      <div class="podium-and-rest">
        <ol class="podium" aria-label="The podium">
          {steps.map(({ rank, winners }) => (
            <Step
              key={rank}
              rank={rank}
              winners={winners}
              isCut={leaders[mostLeaders - 1]?.rank === rank}
              frame={frame}
            />
          ))}
        </ol>
        {rest.length > 0 && (
          <table class="places" aria-label="The next places">
            <tbody>
              {rest.map(({ playerId, rank, name, points }) => (
                <tr key={playerId}>
                  <td>{rank}</td>
                  <th scope="row">
                    <bdi>{name}</bdi>
                  </th>
                  <td>{pointsText(points)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Slide>
  );
}
