import { adminKey, keepHostKey, teacherKey } from "../access/keys";
import type { JsonText } from "../api/bodies";
import { call } from "../api/client";
import { goTo } from "../browser/storage";

/** A scenario's JSON, or the id of an example. */
export type ScenarioSource = JsonText | string;

/** Opens a market and goes to it. */
export async function startMarket(scenario: ScenarioSource): Promise<void> {
  const { id, hostKey } = await call("post", "/api/markets", { key: adminKey(), json: { scenario } });
  keepHostKey(id, hostKey);
  goTo(`/markets/${id}`);
}

/** Seats that stay free for those who come after the start. */
const spareSeats = 4;

/** Opens a lobby that grows with the class, and goes to it. Anyone can study a built-in game, so that is varied. */
export async function hostGame(scenario: ScenarioSource, courseId?: string): Promise<void> {
  const { id, hostKey } = await call("post", "/api/markets", {
    key: teacherKey(courseId),
    json: { scenario, courseId, paused: true, grow: true, spareSeats, vary: typeof scenario === "string" },
  });
  keepHostKey(id, hostKey);
  goTo(`/host/${id}`);
}
