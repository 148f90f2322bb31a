import { useEffect, useState } from "preact/hooks";
import { takeSeatLink } from "../../shared/access/seatLink";
import { amendSeat, dropSeat, type KeptSeat, keptSeatAt, type Place } from "../../shared/access/seats";
import { isWaiting } from "../../shared/api/frames";
import { useTitle } from "../../shared/browser/useTitle";
import { Leaderboard } from "../../shared/game/Leaderboard";
import { useGame } from "../../shared/game/useGame";
import { Clock } from "../../shared/live/Clock";
import { ConnectionToast, Unavailable } from "../../shared/live/connectionNotices";
import { Debrief } from "./Debrief";
import { PlayerScreen } from "./PlayerScreen";
import { SeatFromLink } from "./SeatFromLink";
import { SeatNote } from "./SeatNote";
import { LeftSeat, LostSeat, NotHerSeat } from "./Unseated";
import { useNextRound } from "./useNextRound";

/** Another tab of this browser may get a newer key to the seat, and this page then goes on with that. */
function useKeptSeat(place: Place): KeptSeat | undefined {
  const [seat, setSeat] = useState(() => keptSeatAt(place));
  useEffect(() => {
    function takeNewerKey(): void {
      const kept = keptSeatAt(place);
      setSeat((last) => (kept && kept.seatKey !== last?.seatKey ? kept : last));
    }
    addEventListener("storage", takeNewerKey);
    return () => removeEventListener("storage", takeNewerKey);
  }, []);
  return seat;
}

function SeatedPage({ seat }: { seat: KeptSeat }) {
  const { played, connection } = useGame(seat.marketId, seat.seatKey);
  const [hasLeft, setHasLeft] = useState(false);
  const nextRound = useNextRound(seat, connection === "live" ? played?.frame.game?.next : undefined);
  useTitle(`${seat.name}, ${seat.good}`);
  useEffect(() => {
    if (connection === "gone") dropSeat(seat);
    if (hasLeft) amendSeat(seat, { hasLeft });
  }, [seat, connection, hasLeft]);

  if (hasLeft) return <LeftSeat seat={seat} />;
  if (connection === "refused") return <LostSeat seat={seat} />;
  const { you, game } = played?.frame ?? {};
  if (!played || !you || !game || connection === "gone") return <Unavailable connection={connection} />;

  const { frame } = played;
  return (
    <>
      <header class="bar player-bar">
        <h1>
          {you.good}{" "}
          <small>
            <bdi>{game.solo ? frame.name : you.name}</bdi>
          </small>
        </h1>
        <Clock frame={frame} />
      </header>
      <ConnectionToast connection={connection} />
      <SeatNote seat={seat} isLobby={isWaiting(frame)} nextRound={nextRound} />
      {frame.status === "finished" ? (
        <main class="player over">
          <Debrief frame={frame} playerId={you.playerId} />
          {!game.solo && <Leaderboard game={game} you={you.playerId} />}
          <a class="button primary" href="/#games">
            {game.solo ? "Play again" : "Practise alone"}
          </a>
        </main>
      ) : (
        <PlayerScreen played={played} seat={seat} you={you} game={game} onLeft={() => setHasLeft(true)} />
      )}
    </>
  );
}

export function PlayerPage({ id, playerId }: { id: string; playerId: string }) {
  const [link] = useState(takeSeatLink);
  const seat = useKeptSeat({ marketId: id, playerId });
  if (link) return <SeatFromLink id={id} link={link} />;
  if (!seat) return <NotHerSeat id={id} />;
  return seat.hasLeft ? <LeftSeat seat={seat} /> : <SeatedPage key={seat.seatKey} seat={seat} />;
}
