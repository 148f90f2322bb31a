import { isWaiting } from "../../shared/api/frames";
import { useTitle } from "../../shared/browser/useTitle";
import { Countdown } from "../../shared/game/Countdown";
import { useGame } from "../../shared/game/useGame";
import { useInvitation } from "../../shared/game/useInvitation";
import { Clock } from "../../shared/live/Clock";
import { ConnectionToast, Unavailable } from "../../shared/live/connectionNotices";
import { StartButton } from "../../shared/live/StartButton";
import { Brand } from "../../shared/ui/Brand";
import { GameScreen } from "./GameScreen";
import { LobbyScreen } from "./LobbyScreen";
import { Slides } from "./slides/Slides";
import { useFollowNextRound } from "./useFollowNextRound";

/** What a room may see. It watches without a key, so nothing hidden even reaches the page. */
export function ProjectorPage({ id, showsCode = true }: { id: string; showsCode?: boolean }) {
  const { played, connection } = useGame(id, null);
  const hostsInvitation = useInvitation(id);
  const invitation = showsCode ? hostsInvitation : undefined;
  useTitle(played?.frame.name);
  useFollowNextRound(played?.frame, showsCode);
  if (!played || connection === "gone") return <Unavailable connection={connection} />;

  const { frame } = played;
  const isLobby = isWaiting(frame);
  const isOver = frame.status === "finished";
  return (
    <>
      <header class="bar market-bar">
        <Brand />
        <h1>{frame.name}</h1>
        {invitation && !isLobby && !isOver && (
          <p class="clock">
            Code <b>{invitation.joinCode}</b>
          </p>
        )}
        <Clock frame={frame} />
        {invitation && !isOver ? <StartButton frame={frame} /> : <Countdown frame={frame} />}
      </header>
      <ConnectionToast connection={connection} />
      {isLobby && <LobbyScreen frame={frame} invitation={invitation} />}
      {!isLobby && !isOver && <GameScreen played={played} />}
      {isOver && <Slides frame={frame} />}
    </>
  );
}
