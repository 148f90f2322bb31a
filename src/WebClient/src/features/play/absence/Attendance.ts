/** A running game sends several frames a second, so after this long without one she may have missed something. */
const silenceSeconds = 2.5;
/** A page that wakes may be sent old frames before it has connected again. */
const catchUpSeconds = 5;

/** How her stall stood at a moment when she was looking. */
export interface Glimpse {
  day: number;
  awayDays: number;
  price: number;
  unmet: number;
  spoiled: number;
}

export interface Absence {
  /** It is unknown in a browser that has not shown this seat before. */
  from?: Glimpse;
  to: Glimpse;
}

/** Works out from the frames that she sees which days she has missed. */
export class Attendance {
  private lastSeconds = -Infinity;
  private comeback = { from: undefined as Glimpse | undefined, seconds: 0, toldDays: 0, toldAwayDays: 0 };

  constructor(private last: Glimpse | undefined) {}

  /** Takes in what she sees at a time of the wall clock. Returns an absence if there is more to tell of one. */
  see(to: Glimpse, daysPerSecond: number, seconds: number): Absence | undefined {
    if (seconds - this.lastSeconds > silenceSeconds) {
      this.comeback = { from: this.last, seconds, toldDays: 0, toldAwayDays: this.last?.awayDays ?? 0 };
    }
    this.last = to;
    this.lastSeconds = seconds;

    const { from, toldDays, toldAwayDays } = this.comeback;
    const secondsBack = seconds - this.comeback.seconds;
    const missedDays = from ? to.day - from.day - secondsBack * daysPerSecond : 0;
    const hasMoreToTell = missedDays - toldDays >= Math.max(daysPerSecond, 1) || to.awayDays > toldAwayDays;
    if (secondsBack > catchUpSeconds || !hasMoreToTell) return undefined;
    this.comeback = { ...this.comeback, toldDays: missedDays, toldAwayDays: to.awayDays };
    return { from, to };
  }
}
