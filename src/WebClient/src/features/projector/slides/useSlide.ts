import { useEffect, useState } from "preact/hooks";

export const slideInAddress = (): string | null => new URLSearchParams(location.search).get("slide");

/** By how many slides a key moves. Presenters' remote controls send the page keys. */
const steps: Record<string, number> = {
  ArrowRight: 1,
  ArrowLeft: -1,
  PageDown: 1,
  PageUp: -1,
  " ": 1,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

function isForFocusedControl({ key, target }: KeyboardEvent): boolean {
  if (!(target instanceof Element) || key.startsWith("Page")) return false;
  return target.closest(key === " " ? "button, select, input, summary" : "select, input") !== null;
}

/** The name of the slide that is shown, which the keyboard changes and the address keeps. */
export function useSlide(names: string[]): {
  current: string;
  show: (name: string) => void;
  move: (by: number) => void;
} {
  const [wanted, show] = useState(slideInAddress() ?? names[0] ?? "");
  const placeOf = (name: string) => Math.max(names.indexOf(name), 0);
  const move = (by: number) =>
    show((last) => names[Math.min(Math.max(placeOf(last) + by, 0), names.length - 1)] ?? last);
  useEffect(() => history.replaceState(null, "", `?${new URLSearchParams({ slide: wanted })}`), [wanted]);
  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const step = steps[event.key];
      if (!step || event.altKey || event.ctrlKey || event.metaKey || isForFocusedControl(event)) return;
      event.preventDefault();
      move(event.shiftKey && event.key === " " ? -1 : step);
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [names.join()]);
  return { current: names[placeOf(wanted)] ?? "", show, move };
}
