import { useEffect, useState } from "preact/hooks";
import { takeSeatLink } from "../../shared/access/seatLink";
import { amendSeat, dropSeat, type KeptSeat, keptSeatAt, type Place } from "../../shared/access/seats";
import { keptStudent } from "../../shared/access/students";
import { isWaiting } from "../../shared/api/frames";
import { useTitle } from "../../shared/browser/useTitle";
import { Leaderboard } from "../../shared/game/Leaderboard";
import { useGame } from "../../shared/game/useGame";
import { Clock } from "../../shared/live/Clock";
import { ConnectionToast, Unavailable } from "../../shared/live/connectionNotices";
import { BackToCourse } from "./BackToCourse";
import { Debrief } from "./Debrief";
import { AfterAttempt } from "./homework/AfterAttempt";
import { HomeworkScreen } from "./homework/HomeworkScreen";
import { attemptName, useAttempt } from "./homework/useAttempt";
import { PlayerScreen } from "./PlayerScreen";
import { SeatFromLink } from "./SeatFromLink";
import { SeatNote } from "./SeatNote";
import { LeftSeat, LostSeat, NotHerSeat } from "./Unseated";
import { useNextRound } from "./useNextRound";

/** Another tab of this browser may get a newer key to the seat, or sign its student out. This page follows. */
function useKeptSeat(place: Place): KeptSeat | undefined {
  const [seat, setSeat] = useState(() => keptSeatAt(place));
  useEffect(() => {
    function follow(): void {
      const kept = keptSeatAt(place);
      setSeat((last) => {
        if (last?.student && !keptStudent(last.student)) return undefined;
        return kept && kept.seatKey !== last?.seatKey ? kept : last;
      });
    }
    const watching = new AbortController();
    addEventListener("storage", follow, { signal: watching.signal });
    addEventListener("pageshow", follow, { signal: watching.signal });
    return () => watching.abort();
  }, []);
  return seat;
}

function SeatedPage({ seat }: { seat: KeptSeat }) {
  const { played, connection } = useGame(seat.marketId, seat.seatKey);
  const [hasLeft, setHasLeft] = useState(false);
  const nextRound = useNextRound(seat, connection === "live" ? played?.frame.game?.next : undefined);
  const attempt = useAttempt(played?.frame);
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
  const isOver = frame.status === "finished";
  const soloName = attempt ? attemptName(attempt) : frame.name;
  return (
    <>
      <header class="bar player-bar">
        <h1>
          {you.good}{" "}
          <small>
            <bdi>{game.solo ? soloName : you.name}</bdi>
          </small>
        </h1>
        <Clock frame={frame} />
      </header>
      <ConnectionToast connection={connection} />
      <SeatNote seat={seat} isLobby={isWaiting(frame)} nextRound={nextRound} />
      {isOver && (
        <main class="player over">
          {attempt && <AfterAttempt frame={frame} attempt={attempt} />}
          <Debrief frame={frame} playerId={you.playerId} />
          {!game.solo && <Leaderboard game={game} you={you.playerId} />}
          {game.courseId ? (
            !attempt && <BackToCourse student={seat.student} />
          ) : (
            <a class="button primary" href="/#games">
              {game.solo ? "Play again" : "Practise alone"}
            </a>
          )}
        </main>
      )}
      {!isOver && game.homework && (
        <HomeworkScreen played={played} seat={seat} you={you} game={game} attempt={attempt} />
      )}
      {!isOver && !game.homework && (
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
