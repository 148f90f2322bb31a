import { useCallback, useEffect, useState } from "preact/hooks";
import { join } from "../../shared/access/joining";
import { type KeptSeat, keptSeats, pageOf, seatAfter } from "../../shared/access/seats";
import { ApiError } from "../../shared/api/ApiError";
import { call } from "../../shared/api/client";
import type { FoundGame } from "../../shared/api/types";
import { goTo } from "../../shared/browser/storage";
import { useTitle } from "../../shared/browser/useTitle";
import { CodeForm } from "../../shared/game/CodeForm";
import { Notice } from "../../shared/ui/Notice";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";
import { CourseEntrance } from "./CourseEntrance";
import { ReturnButton } from "./ReturnButton";

const lookAgainMilliseconds = 3000;

interface NameFormProps {
  code: string;
  isAnother: boolean;
  onRefused: (error: unknown) => void;
}

function NameForm({ code, isAnother, onRefused }: NameFormProps) {
  const [name, setName] = useState("");
  const action = useAction();
  const good = new URLSearchParams(location.search).get("good") ?? undefined;

  function submit(event: Event): void {
    event.preventDefault();
    action.run(async () => {
      try {
        await join({ joinCode: code, name, good, another: isAnother });
      } catch (error) {
        onRefused(error);
        throw error;
      }
    });
  }

  return (
    <form class="stack narrow" onSubmit={submit}>
      <label>
        Your name, as the class will see it
        <input
          autocomplete="off"
          required
          maxLength={40}
          value={name}
          onInput={(event) => setName(event.currentTarget.value)}
        />
      </label>
      <button type="submit" class="primary" disabled={action.isBusy}>
        {good ? `Join and sell ${good}` : "Join"}
      </button>
      <Problem text={action.error} />
    </form>
  );
}

/** The newest seat of each player at this browser. A seat from the class's last game leads on to hers in this one. */
function seatsIn(lobby: FoundGame, code: string): KeptSeat[] {
  const seats = keptSeats().filter(
    (seat) => seat.joinCode === code.toUpperCase() || seat.marketId.startsWith(lobby.marketId),
  );
  const latestByName = new Map(seats.filter((seat) => !seatAfter(seat)).map((seat) => [seat.name, seat]));
  return [...latestByName.values()];
}

/** Why a newcomer cannot join, and what she can do about it. */
function whyClosed(lobby: FoundGame): [reason: string, remedy: string] | null {
  if (lobby.status === "finished") return ["This game is over.", "Stay here, and you can join the next round."];
  if (lobby.locked) {
    return ["The host has locked this game.", "Ask her to unlock it, or to give you your seat again if you had one."];
  }
  if (lobby.freeSeats <= 0) {
    return ["This game is full: every seat is taken.", "Stay here, and you can join as soon as one is free."];
  }
  return null;
}

function OwnSeats({ seats }: { seats: KeptSeat[] }) {
  return seats.map((seat) =>
    seat.hasLeft ? (
      <ReturnButton key={pageOf(seat)} seat={seat}>
        {`Return to your stall as ${seat.name}`}
      </ReturnButton>
    ) : (
      <button key={pageOf(seat)} type="button" class="primary narrow" onClick={() => goTo(pageOf(seat))}>
        Continue as {seat.name}
      </button>
    ),
  );
}

function Lobby({ code, lobby, lookAgain }: { code: string; lobby: FoundGame; lookAgain: () => void }) {
  const [wantsAnother, setWantsAnother] = useState(false);
  const [isRemoved, setIsRemoved] = useState(false);
  const seats = seatsIn(lobby, code);
  const isKnown = seats.length > 0;
  const closed = whyClosed(lobby);
  const isAnother = isKnown && wantsAnother && lobby.sharing;
  const asksName = !lobby.courseId && !closed && (!isKnown || isAnother);
  const isWaiting = lobby.courseId ? closed !== null : !asksName;
  useEffect(() => {
    if (!isWaiting) return;
    // She waits for the host to unlock the game, to allow sharing or to open the next round.
    const timer = setInterval(lookAgain, lookAgainMilliseconds);
    return () => clearInterval(timer);
  }, [isWaiting, lookAgain]);

  function noteRefusal(error: unknown): void {
    setIsRemoved(error instanceof ApiError && error.status === 403);
    lookAgain();
  }

  const whyNot = closed && (
    <p role="status">
      <b>{closed[0]}</b> {closed[1]}
    </p>
  );
  const watchLink = <a href={`/markets/${lobby.marketId}`}>Just watch</a>;
  if (lobby.courseId) {
    // A student who has a seat gets it back even in a game that is locked or full.
    return (
      <Notice title={lobby.name}>
        <OwnSeats seats={seats.filter((seat) => !seat.student && !seat.hasLeft)} />
        {(!isKnown || lobby.status === "finished") && whyNot}
        <CourseEntrance courseId={lobby.courseId} code={code} isOver={lobby.status === "finished"} />
        {watchLink}
      </Notice>
    );
  }
  if (isRemoved) {
    return (
      <Notice title="The host has removed you">
        <p>If that was a mistake, ask the host to let removed players back in.</p>
        <button type="button" class="narrow" onClick={() => setIsRemoved(false)}>
          Try to join again
        </button>
      </Notice>
    );
  }
  return (
    <Notice title={lobby.name}>
      <OwnSeats seats={seats} />
      {!isKnown && whyNot}
      {isKnown && !closed && !isAnother && lobby.sharing && (
        <button type="button" class="narrow" onClick={() => setWantsAnother(true)}>
          Join as another player
        </button>
      )}
      {isKnown && !isAnother && (closed || !lobby.sharing) && (
        <p class="hint">Someone else? {closed ? closed[0] : "Ask the host to let players share a device."}</p>
      )}
      {asksName && <NameForm code={code} isAnother={isAnother} onRefused={noteRefusal} />}
      {watchLink}
    </Notice>
  );
}

/** Opening this takes no seat: only sending a name does. */
function FindGame({ code }: { code: string }) {
  // Counting an attempt loads the lobby again.
  const [attempt, setAttempt] = useState(0);
  const load = useCallback(() => call("get", "/api/join/{code}", { path: { code } }), [code, attempt]);
  const lookAgain = useCallback(() => setAttempt((last) => last + 1), []);
  const { value: lobby, error } = useLoaded(load);
  if (lobby && !error) return <Lobby code={code} lobby={lobby} lookAgain={lookAgain} />;
  return (
    <Notice title={error ? "Join a game" : "Finding the game…"}>
      <Problem text={error} />
      {error && <CodeForm code={code} />}
    </Notice>
  );
}

export function JoinPage({ code }: { code?: string }) {
  useTitle("Join a game");
  return code ? (
    <FindGame code={code} />
  ) : (
    <Notice title="Join a game">
      <p>Enter the code from the screen.</p>
      <CodeForm />
    </Notice>
  );
}
