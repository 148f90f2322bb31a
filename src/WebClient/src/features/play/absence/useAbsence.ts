import { useEffect, useRef, useState } from "preact/hooks";
import type { Frame } from "../../../shared/api/types";
import { readStored, writeStored } from "../../../shared/browser/storage";
import { type Absence, Attendance, type Glimpse } from "./Attendance";

const slot = "agdmarket.glimpses";
const mostKept = 20;
const secondsBetweenWrites = 0.5;

const storedGlimpses = (): [string, Glimpse][] => JSON.parse(readStored(slot) ?? "[]");

function store(seat: string, glimpse: Glimpse): void {
  const others = storedGlimpses().filter(([name]) => name !== seat);
  writeStored(slot, JSON.stringify([...others, [seat, glimpse]].slice(-mostKept)));
}

/** Nothing while she is not looking, or the rule has not yet given her seat back. */
function glimpseOf({ day, goods, you }: Frame): Glimpse | undefined {
  const good = goods.find(({ name }) => name === you?.good);
  if (!good || !you || you.away || document.hidden) return undefined;
  return { day, awayDays: you.awayDays, price: good.price, unmet: good.unmet ?? 0, spoiled: good.spoiled ?? 0 };
}

/** What she last missed through a reload, a locked phone or a lost connection, until she dismisses it. */
export function useAbsence(frame: Frame): { absence: Absence | null; dismiss: () => void } {
  const seat = `${frame.id}/${frame.you?.playerId}`;
  const [attendance] = useState(() => new Attendance(new Map(storedGlimpses()).get(seat)));
  const [absence, setAbsence] = useState<Absence | null>(null);
  const writtenAt = useRef(0);

  useEffect(() => {
    const glimpse = glimpseOf(frame);
    if (!glimpse) return;
    // Unlike performance.now(), this clock goes on while a phone sleeps.
    const seconds = Date.now() / 1000;
    const noticed = attendance.see(glimpse, frame.daysPerSecond, seconds);
    if (noticed) setAbsence(noticed);
    if (noticed || seconds - writtenAt.current >= secondsBetweenWrites || frame.status !== "running") {
      store(seat, glimpse);
      writtenAt.current = seconds;
    }
  }, [frame, seat, attendance]);

  return { absence, dismiss: () => setAbsence(null) };
}
