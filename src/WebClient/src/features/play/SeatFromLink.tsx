import { useEffect } from "preact/hooks";
import { browserToken } from "../../shared/access/browserToken";
import type { SeatLink } from "../../shared/access/seatLink";
import { enterSeat, keptSeatAt } from "../../shared/access/seats";
import { ApiError } from "../../shared/api/ApiError";
import { call, canBeKey } from "../../shared/api/client";
import { Notice } from "../../shared/ui/Notice";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

const outdated = "This link no longer works. Ask the host to give you your seat again.";

async function takeOver(id: string, { seatKey, joinCode }: SeatLink): Promise<void> {
  if (!canBeKey(seatKey)) throw new Error(outdated);
  try {
    const json = { browser: browserToken() };
    const seat = await call("put", "/api/markets/{id}/seat", { path: { id }, key: seatKey, json });
    enterSeat({ ...seat, seatKey, joinCode, student: keptSeatAt(seat)?.student }, { replace: true });
  } catch (error) {
    throw error instanceof ApiError && error.isKeyRefused ? new Error(outdated) : error;
  }
}

/** Ties the seat in a host's link to this browser, and opens it. */
export function SeatFromLink({ id, link }: { id: string; link: SeatLink }) {
  const action = useAction();
  const open = () => action.run(() => takeOver(id, link));
  useEffect(open, []);
  return (
    <Notice title={action.error ? "Your seat could not be opened" : "Opening your seat…"}>
      <Problem text={action.error} />
      {action.error && action.error !== outdated && (
        <button type="button" class="primary narrow" onClick={open}>
          Try again
        </button>
      )}
    </Notice>
  );
}
