import { ApiError } from "../api/ApiError";
import { call } from "../api/client";
import type { Joined } from "../api/types";
import { goTo } from "../browser/storage";
import { untilNextPage } from "../browser/untilNextPage";
import { browserToken } from "./browserToken";
import { enterSeat, keptSeatAt, type Place, refOf, type StudentRef } from "./seats";
import { keptStudent } from "./students";

interface Joining {
  joinCode: string;
  /** The name that she expects to go by. */
  name?: string;
  good?: string;
  /** Whether she is a second player at this browser. */
  another?: boolean;
  previous?: Place;
  /** Who she is, in a course's game. The course knows her nickname. */
  student?: StudentRef;
}

function askForSeat({ joinCode, name, good, another, student }: Joining): Promise<Joined> {
  if (student) return call("post", "/api/join", { key: keptStudent(student)?.key, json: { joinCode, good } });
  return call("post", "/api/join", { json: { joinCode, name, good, another, browser: browserToken() } });
}

/** Takes a seat, or her old one, and goes to it. */
export async function join(joining: Joining, { replace = false } = {}): Promise<void> {
  const { joinCode, name, previous, student } = joining;
  try {
    const joined = await askForSeat(joining);
    const askedName = name?.trim();
    const seat = {
      ...joined,
      joinCode: joinCode.toUpperCase(),
      askedName: askedName === joined.name ? undefined : askedName,
      previous: previous ?? keptSeatAt(joined)?.previous,
      student: student && refOf(student),
    };
    enterSeat(seat, { replace });
  } catch (error) {
    if (!(error instanceof ApiError && error.status === 401)) throw error;
    // It is a course's game, and she had her seat from the host. The join page asks for her personal link.
    goTo(`/join/${joinCode}`, { replace });
  }
  await untilNextPage();
}
