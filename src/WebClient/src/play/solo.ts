import type { Joined } from "../api/gameTypes";
import { call } from "../api/http";
import { enterSeat } from "../api/seats";

/** Starts a one-player game, which waits until its player has read what to do. */
export async function playAlone(example?: string): Promise<void> {
  const joined = await call<Joined>("/play", { method: "POST", body: JSON.stringify({ example, paused: true }) });
  enterSeat({ ...joined, name: "You" });
}
