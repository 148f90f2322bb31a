import { call } from "../api/client";
import { readStored, writeStored } from "../browser/storage";

const adminSlot = "agdmarket.admin";
/** All of a market's copies have one host key. */
const hostSlot = (id: string) => `agdmarket.host.${id.split("-")[0]}`;

export const adminKey = (): string | null => readStored(adminSlot);

export const signOut = (): void => writeStored(adminSlot, null);

/** The key of this one market and its other rounds, which is safe to hand on where the admin key is not. */
export const hostKey = (id: string): string | null => readStored(hostSlot(id));

export const keepHostKey = (id: string, key: string): void => writeStored(hostSlot(id), key);

/** The best key that this browser has for a market. */
export const keyFor = (id: string): string | null => hostKey(id) ?? adminKey();

/** Drops the key that a market has refused, so that the next best is tried. */
export function dropKeyFor(id: string): void {
  const hasHostKey = Boolean(hostKey(id));
  writeStored(hasHostKey ? hostSlot(id) : adminSlot, null);
}

/** All rounds of a lesson have one host key. Where this browser has it for any of them, it is kept for all. */
export function carryHostKey(...rounds: string[]): void {
  const key = rounds.map(hostKey).find(Boolean);
  if (!key) return;
  for (const id of rounds) keepHostKey(id, key);
}

/** Returns whether it was the admin key, which is then kept. */
export async function signIn(key: string): Promise<boolean> {
  const { isAdmin } = await call("get", "/api/whoami", { key });
  if (isAdmin) writeStored(adminSlot, key);
  return isAdmin;
}

/** Takes a key from the address's fragment, and takes it out of sight: this page may be on a projector. */
export async function adoptKeyFromLink(): Promise<void> {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (!key) return;
  history.replaceState(history.state, "", location.pathname);
  const marketId = location.pathname.match(/^\/(?:markets|host|projector)\/([^/]+)/)?.[1];
  const isAdminKey = await signIn(key).catch(() => false);
  if (!isAdminKey && marketId) keepHostKey(marketId, key);
}
