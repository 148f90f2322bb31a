import { call, canBeKey } from "../api/client";
import { readStored, writeStored } from "../browser/storage";
import { type KeptCourse, keepCourse, keptCourse, keptCourses } from "./courses";

const adminSlot = "agdmarket.admin";
/** All of a market's copies have one host key. */
const hostSlot = (id: string) => `agdmarket.host.${id.split("-")[0]}`;

export const adminKey = (): string | null => readStored(adminSlot);

export const signOut = (): void => writeStored(adminSlot, null);

/** The key of this one market and its other rounds, which is safe to hand on where the admin key is not. */
export const hostKey = (id: string): string | null => readStored(hostSlot(id));

export const keepHostKey = (id: string, key: string): void => writeStored(hostSlot(id), key);

export const dropHostKey = (id: string): void => writeStored(hostSlot(id), null);

export const teacherKey = (courseId?: string): string | null => keptCourse(courseId)?.key ?? adminKey();

/** The course that the editor works for: the one in its address, or else a teacher's latest. */
export function editorsCourse(): Omit<KeptCourse, "key"> | undefined {
  const id = new URLSearchParams(location.search).get("course");
  if (adminKey()) return id ? { id } : undefined;
  return keptCourse(id) ?? keptCourses().at(-1);
}

/** The key that checks, previews and imports scenarios. */
export const editorKey = (): string | null => adminKey() ?? teacherKey(editorsCourse()?.id);

/** The course of the market that this page shows. Its copies and its other rounds have the same. */
let courseOfPage: string | undefined;

/** The best key that this browser has for a market. */
export const keyFor = (id: string): string | null => hostKey(id) ?? teacherKey(courseOfPage);

/** Drops the key that a market has refused, so that the next best is tried. */
export function dropKeyFor(id: string): void {
  if (hostKey(id)) {
    dropHostKey(id);
  } else if (keptCourse(courseOfPage)) {
    courseOfPage = undefined;
  } else {
    signOut();
  }
}

/** All rounds of a lesson have one host key. Where this browser has it for any of them, it is kept for all. */
export function carryHostKey(...rounds: string[]): void {
  const key = rounds.map(hostKey).find(Boolean);
  if (!key) return;
  for (const id of rounds) keepHostKey(id, key);
}

/** Keeps the admin key or a course's, and says which it was. */
export async function signIn(key: string): Promise<{ isAdmin: boolean; courseId?: string }> {
  const identity = await call("get", "/api/whoami", { key });
  if (identity.isAdmin) writeStored(adminSlot, key);
  if (identity.courseId) keepCourse({ id: identity.courseId, key });
  return identity;
}

const marketInAddress = () => location.pathname.match(/^\/(?:markets|host|projector)\/([^/]+)/)?.[1];

/** Lets a teacher run her course's games from any browser that has the course's link. */
export async function findCourseOfPage(): Promise<void> {
  const id = marketInAddress();
  if (!id || keptCourses().length === 0) return;
  const frame = await call("get", "/api/markets/{id}", { path: { id } }).catch(() => undefined);
  courseOfPage = frame?.game?.courseId;
}

/** Takes a key from the address's fragment, and takes it out of sight: this page may be on a projector. */
export async function adoptKeyFromLink(): Promise<void> {
  const key = new URLSearchParams(location.hash.slice(1)).get("key");
  if (!key) return;
  history.replaceState(history.state, "", location.pathname);
  const marketId = marketInAddress();
  const identity = await signIn(key).catch(() => undefined);
  if (marketId && !identity?.isAdmin && !identity?.courseId) keepHostKey(marketId, key);

  // The server could not be asked, so the course's page will try the key.
  const courseId = location.pathname.match(/^\/course\/([^/]+)/)?.[1];
  if (courseId && !identity && canBeKey(key) && !keptCourse(courseId)) keepCourse({ id: courseId, key });
}
