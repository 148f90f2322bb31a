import type { ComponentChildren } from "preact";
import { useCallback, useEffect } from "preact/hooks";
import { amendSeat, dropSeat, type KeptSeat } from "../../shared/access/seats";
import { call } from "../../shared/api/client";
import { goTo } from "../../shared/browser/storage";
import { YourCourses } from "../../shared/student/YourCourses";
import { Notice } from "../../shared/ui/Notice";
import { useLoaded } from "../../shared/ui/useLoaded";
import { BackToCourse } from "./BackToCourse";
import { ReturnButton } from "./ReturnButton";

// The pages of a player whose key does not open her seat.

function Unseated({ title, id, children }: { title: string; id: string; children: ComponentChildren }) {
  return (
    <Notice title={title}>
      {children}
      <a class="button narrow" href={`/markets/${id}`}>
        Watch the game
      </a>
    </Notice>
  );
}

function JoinButton({ code = "", children }: { code?: string; children: string }) {
  return (
    <button type="button" class="narrow" onClick={() => goTo(`/join/${code}`)}>
      {children}
    </button>
  );
}

export function NotHerSeat({ id }: { id: string }) {
  return (
    <Unseated title="This seat is not yours here" id={id}>
      <p>A seat is kept by the browser that joined. If it is yours, ask the host to give you your seat again.</p>
      <p>In a course, your personal link opens your games and your homework on any device.</p>
      <YourCourses />
      <JoinButton>Join with a code</JoinButton>
    </Unseated>
  );
}

export function LeftSeat({ seat }: { seat: KeptSeat }) {
  return (
    <Unseated title="You have left the game" id={seat.marketId}>
      <p>The automatic rule has taken over your stall. You earn no points until you return.</p>
      {seat.joinCode ? (
        <ReturnButton seat={seat}>Return to your stall</ReturnButton>
      ) : (
        <a class="button primary narrow" href="/#games">
          Play another game
        </a>
      )}
      {seat.student && <BackToCourse student={seat.student} />}
    </Unseated>
  );
}

/** Finds out what became of a player whose key was refused. */
export function LostSeat({ seat }: { seat: KeptSeat }) {
  const { marketId: id, playerId } = seat;
  const { value, error } = useLoaded(
    useCallback(() => call("get", "/api/markets/{id}/players/{playerId}", { path: { id, playerId } }), [id, playerId]),
  );
  const status = value?.status;
  useEffect(() => {
    if (status === "left") {
      amendSeat(seat, { hasLeft: true });
    } else if (status || error) {
      dropSeat(seat);
    }
  }, [seat, status, error]);

  switch (status) {
    case "left":
      return <LeftSeat seat={seat} />;
    case "removed":
      return (
        <Unseated title="The host has removed you" id={id}>
          <p>If that was a mistake, ask the host to let removed players back in.</p>
          <JoinButton code={seat.joinCode}>Try to join again</JoinButton>
        </Unseated>
      );
    case "playing":
    case "away":
      if (seat.student) {
        return (
          <Notice title="Your seat has a new key">
            <p>Your teacher has given you a new link. Your stall and your points are still yours.</p>
            <ReturnButton seat={seat}>Play on this device</ReturnButton>
            <BackToCourse student={seat.student} />
          </Notice>
        );
      }
      return (
        <Unseated title="Your seat has moved to another device" id={id}>
          <p>Your stall and your points are there now. To play here, ask the host to give you your seat again.</p>
        </Unseated>
      );
    default:
      if (!error) return <Notice title="Connecting…" />;
      // The server keeps no record of someone who lost her seat before she had played.
      return (
        <Unseated title="You no longer have this seat" id={id}>
          <p>You left it, the host removed you, or it went to a newcomer while you were away.</p>
          <JoinButton code={seat.joinCode}>Join again</JoinButton>
        </Unseated>
      );
  }
}
