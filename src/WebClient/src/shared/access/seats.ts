import type { Joined } from "../api/types";
import { goTo, readStored, writeStored } from "../browser/storage";

const slot = "agdmarket.seats";
const mostKept = 20;

/** One player in one round. */
export type Place = Pick<Joined, "marketId" | "playerId">;

/** One student of one course. */
export interface StudentRef {
  courseId: string;
  number: number;
}

/** Leaves out all else, such as her key. */
export const refOf = ({ courseId, number }: StudentRef): StudentRef => ({ courseId, number });

export const isSameStudent = (one: StudentRef, other?: StudentRef): boolean =>
  one.courseId === other?.courseId && one.number === other.number;

export interface KeptSeat extends Joined {
  /** The code stays with a class from game to game. */
  joinCode?: string;
  /** The name that she typed, until she has been told that she goes by another. */
  askedName?: string;
  /** She has left, so her key is void, but this browser can return to the seat. */
  hasLeft?: boolean;
  /** Her place in the last round that she played. */
  previous?: Place;
  /** Whose personal link took the seat, in a course's game or homework. */
  student?: StudentRef;
  /** She has just asked to go on with her homework, so its page need not ask again. */
  goesOn?: boolean;
}

/** A browser may hold several seats, for people who share it. The newest is last. */
export const keptSeats = (): KeptSeat[] => JSON.parse(readStored(slot) ?? "[]");

/** A page's address says which seat is meant, and holds no key. */
export const pageOf = ({ marketId, playerId }: Place): string => `/play/${marketId}/${playerId}`;

export const keptSeatAt = (place: Place): KeptSeat | undefined =>
  keptSeats().find((seat) => pageOf(seat) === pageOf(place));

/** The seat that the same player has gone on to in a later round. */
export const seatAfter = (place: Place): KeptSeat | undefined =>
  keptSeats().findLast(({ previous }) => previous && pageOf(previous) === pageOf(place));

const store = (seats: KeptSeat[]) => writeStored(slot, JSON.stringify(seats.slice(-mostKept)));

const isSameKey = (one: KeptSeat, other: KeptSeat) => pageOf(one) === pageOf(other) && one.seatKey === other.seatKey;

/** Forgets a key. A newer key to the same seat, which another tab may have kept meanwhile, stays. */
export function dropSeat(seat: KeptSeat): void {
  store(keptSeats().filter((other) => !isSameKey(other, seat)));
}

export function dropSeatsOf(student: StudentRef): void {
  store(keptSeats().filter((seat) => !isSameStudent(student, seat.student)));
}

/** Notes something about a seat, unless a newer key has replaced this one. */
export function amendSeat(seat: KeptSeat, change: Partial<KeptSeat>): void {
  store(keptSeats().map((other) => (isSameKey(other, seat) ? { ...other, ...change } : other)));
}

export function keepSeat(seat: KeptSeat): void {
  store([...keptSeats().filter((other) => pageOf(other) !== pageOf(seat)), seat]);
}

export function enterSeat(seat: KeptSeat, { replace = false } = {}): void {
  keepSeat(seat);
  goTo(pageOf(seat), { replace });
}
