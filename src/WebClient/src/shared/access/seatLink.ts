import type { Joined } from "../api/types";
import { pageOf } from "./seats";

/** What a host's link hands to a player's new device. */
export interface SeatLink {
  seatKey: string;
  joinCode?: string;
}

/** The key goes in the fragment, which a browser does not send to any server. */
export function seatLinkPath(seat: Joined, joinCode: string): string {
  return `${pageOf(seat)}#${new URLSearchParams({ seat: seat.seatKey, code: joinCode })}`;
}

/** Reads such a link from the page's address, and takes the key out of sight. */
export function takeSeatLink(): SeatLink | undefined {
  const fields = new URLSearchParams(location.hash.slice(1));
  const seatKey = fields.get("seat");
  if (!seatKey) return undefined;
  history.replaceState(history.state, "", location.pathname);
  return { seatKey, joinCode: fields.get("code") ?? undefined };
}
