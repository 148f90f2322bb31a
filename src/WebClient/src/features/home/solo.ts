import { enterSeat } from "../../shared/access/seats";
import { call } from "../../shared/api/client";
import { loadGames } from "../../shared/scenarios/examples";

/** Starts a one-player game, by default the first level. It waits until its player has read what to do. */
export async function playAlone(chosen?: string): Promise<void> {
  const example = chosen ?? (await loadGames())[0]?.id;
  const joined = await call("post", "/api/play", { json: { example, paused: true } });
  enterSeat(joined);
}
