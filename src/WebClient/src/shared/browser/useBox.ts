import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** An element's size, and that of its letters, in pixels. */
export interface Box {
  width: number;
  height: number;
  em: number;
}

/** Measures an element, so that a drawing in it can keep its text at the page's size. */
export function useBox(): [RefObject<HTMLDivElement | null>, Box | undefined] {
  const ref = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState<Box>();
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return;
    const resizing = new ResizeObserver(() => {
      const em = Number.parseFloat(getComputedStyle(element).fontSize);
      setBox({ width: element.clientWidth, height: element.clientHeight, em });
    });
    resizing.observe(element);
    return () => resizing.disconnect();
  }, []);
  return [ref, box];
}
