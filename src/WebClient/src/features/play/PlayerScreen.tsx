import { isWaiting } from "../../shared/api/frames";
import type { Game, Joined, Seat } from "../../shared/api/types";
import { Countdown } from "../../shared/game/Countdown";
import { GoodIcon } from "../../shared/game/GoodIcon";
import { useCountdown } from "../../shared/game/useCountdown";
import type { Played } from "../../shared/game/useGame";
import { Problem } from "../../shared/ui/Problem";
import { useAbsence } from "./absence/useAbsence";
import { WelcomeBack } from "./absence/WelcomeBack";
import { LeaveButton } from "./LeaveButton";
import { LiveStall } from "./LiveStall";
import { Lobby } from "./Lobby";
import { SoloControls } from "./SoloControls";

interface Props {
  played: Played;
  seat: Joined;
  you: Seat;
  game: Game;
  onLeft: () => void;
}

/** What a player sees until her game is over. */
export function PlayerScreen({ played, seat, you, game, onLeft }: Props) {
  const { frame } = played;
  const countdown = useCountdown(frame, seat.seatKey);
  const { absence, dismiss } = useAbsence(frame);
  const good = frame.goods.find(({ name }) => name === you.good);
  if (!good) return null;

  const leaveButton = <LeaveButton seat={seat} onLeft={onLeft} />;
  return (
    <>
      {isWaiting(frame) ? (
        <Lobby game={game} good={good} onStart={game.solo ? countdown.start : undefined}>
          {game.solo ? <Problem text={countdown.error} /> : leaveButton}
        </Lobby>
      ) : (
        <LiveStall
          played={played}
          seat={seat}
          you={you}
          game={game}
          good={good}
          interruption={<WelcomeBack absence={absence} frame={frame} onDismiss={dismiss} />}
        >
          {game.solo ? <SoloControls frame={frame} game={game} seatKey={seat.seatKey} /> : leaveButton}
        </LiveStall>
      )}
      <Countdown frame={frame} onCancel={game.solo ? countdown.cancel : undefined}>
        You sell <GoodIcon good={good} /> {good.name}
      </Countdown>
    </>
  );
}
