import { useEffect, useMemo, useState } from "preact/hooks";

const tickMilliseconds = 5000;

/** The server's time, counted on from the last that it told. Her device's clock may be wrong by any amount. */
export function useServerTime(told: string): number {
  const offset = useMemo(() => Date.parse(told) - Date.now(), [told]);
  const [, setTicks] = useState(0);
  useEffect(() => {
    const clock = setInterval(() => setTicks((last) => last + 1), tickMilliseconds);
    return () => clearInterval(clock);
  }, []);
  return Date.now() + offset;
}
