import { browserToken } from "../../shared/access/browserToken";
import { enterSeat, type KeptSeat, keptSeatAt, type Place } from "../../shared/access/seats";
import { call } from "../../shared/api/client";

interface Joining {
  joinCode: string;
  name: string;
  good?: string;
  /** Whether she is a second player at this browser. */
  another?: boolean;
  previous?: Place;
}

/** Takes a seat, or this browser's old one, and goes to it. */
export async function join({ joinCode, name, good, another, previous }: Joining, { replace = false } = {}) {
  const joined = await call("post", "/api/join", { json: { joinCode, name, good, another, browser: browserToken() } });
  const askedName = name.trim();
  const seat: KeptSeat = {
    ...joined,
    joinCode: joinCode.toUpperCase(),
    askedName: askedName === joined.name ? undefined : askedName,
    previous: previous ?? keptSeatAt(joined)?.previous,
  };
  enterSeat(seat, { replace });
  // The caller stays busy until the next page has loaded, so that a second tap cannot join again.
  await new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));
}
