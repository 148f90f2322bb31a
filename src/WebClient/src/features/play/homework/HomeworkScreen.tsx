import { useEffect } from "preact/hooks";
import { amendSeat, type KeptSeat } from "../../../shared/access/seats";
import { isWaiting } from "../../../shared/api/frames";
import type { Game, Seat } from "../../../shared/api/types";
import { Countdown } from "../../../shared/game/Countdown";
import { GoodIcon } from "../../../shared/game/GoodIcon";
import { useCountdown } from "../../../shared/game/useCountdown";
import type { Played } from "../../../shared/game/useGame";
import { Problem } from "../../../shared/ui/Problem";
import { BackToCourse } from "../BackToCourse";
import { LiveStall } from "../LiveStall";
import { Lobby } from "../Lobby";
import { HomeworkControls } from "./HomeworkControls";
import { DeadlineWarning, HomeworkNote } from "./HomeworkNote";
import type { Attempt } from "./useAttempt";
import { usePauseWhenHidden } from "./usePauseWhenHidden";

interface Props {
  played: Played;
  seat: KeptSeat;
  you: Seat;
  game: Game;
  attempt?: Attempt;
}

/** What a student sees until her attempt is over. It stops whenever she leaves, so she is not told of missed days. */
export function HomeworkScreen({ played, seat, you, game, attempt }: Props) {
  const { frame } = played;
  const countdown = useCountdown(frame, seat.seatKey);
  usePauseWhenHidden(frame, seat.seatKey, countdown);

  function goOn(): void {
    if (!countdown.isBusy) countdown.start();
  }

  useEffect(() => {
    if (!seat.goesOn) return;
    amendSeat(seat, { goesOn: undefined });
    if (frame.status === "paused" && !isWaiting(frame) && !document.hidden) countdown.start();
  }, []);

  const good = frame.goods.find(({ name }) => name === you.good);
  if (!good) return null;

  const note = <HomeworkNote frame={frame} attempt={attempt} />;
  const warnings = (
    <>
      {attempt && <DeadlineWarning frame={frame} attempt={attempt} />}
      <Problem text={countdown.error} />
    </>
  );
  const pausedCard = frame.status === "paused" && (
    <>
      <div class="panel interruption homework-paused">
        <p>
          <b>Your homework is paused.</b> It waits for you until the deadline.
        </p>
        <button type="button" class="primary" onClick={goOn}>
          Go on
        </button>
      </div>
      {warnings}
    </>
  );
  return (
    <>
      {isWaiting(frame) ? (
        <Lobby
          game={game}
          good={good}
          onStart={countdown.start}
          top={
            <>
              {note}
              {warnings}
            </>
          }
        >
          <BackToCourse student={seat.student} />
        </Lobby>
      ) : (
        <LiveStall played={played} seat={seat} you={you} game={game} good={good} interruption={pausedCard}>
          {note}
          <HomeworkControls frame={frame} seatKey={seat.seatKey} onResume={goOn} />
          <BackToCourse student={seat.student} />
        </LiveStall>
      )}
      <Countdown frame={frame} onCancel={countdown.cancel}>
        You sell <GoodIcon good={good} /> {good.name}
      </Countdown>
    </>
  );
}
