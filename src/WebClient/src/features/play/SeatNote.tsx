import { useEffect, useState } from "preact/hooks";
import { amendSeat, type KeptSeat } from "../../shared/access/seats";
import type { NextRound } from "./useNextRound";

const nameShownInPlayMilliseconds = 10_000;

interface Props {
  seat: KeptSeat;
  isLobby: boolean;
  nextRound: NextRound;
}

/** The one thing that a player should know about her seat now, if there is any. */
export function SeatNote({ seat, isLobby, nextRound }: Props) {
  const [isNameRead, setIsNameRead] = useState(false);
  const { name, askedName, previous } = seat;

  function dismissName(): void {
    amendSeat(seat, { askedName: undefined });
    setIsNameRead(true);
  }

  // Her stall needs the room, and the header goes on showing her name.
  useEffect(() => {
    if (!askedName || isLobby) return;
    const timer = setTimeout(dismissName, nameShownInPlayMilliseconds);
    return () => clearTimeout(timer);
  }, [askedName, isLobby]);

  if (nextRound.refusal) {
    return (
      <div class="seat-note" role="alert">
        <p>Your class has gone on to another round. {nextRound.refusal}</p>
        <button type="button" onClick={nextRound.tryAgain}>
          Try again
        </button>
      </div>
    );
  }
  if (askedName && !isNameRead) {
    const isNumbered = name.toLocaleLowerCase().replace(/ \d+$/, "") === askedName.toLocaleLowerCase();
    return (
      <div class="seat-note" role="status">
        <p>
          {isNumbered && /\d$/.test(name) ? "That name was taken, so you are " : "You are playing as "}
          <b>
            <bdi>{name}</bdi>
          </b>
          .
        </p>
        <button type="button" onClick={dismissName}>
          OK
        </button>
      </div>
    );
  }
  if (!isLobby || !previous) return null;
  return (
    <p class="seat-note">
      <a href={`/debrief/${previous.marketId}/${previous.playerId}`}>Your last round: see how you did</a>
    </p>
  );
}
