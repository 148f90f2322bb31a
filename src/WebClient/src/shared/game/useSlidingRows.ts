import { useLayoutEffect, useRef } from "preact/hooks";

/** Makes the rows of a list slide to their new places whenever `order` changes. Give the list the returned ref. */
export function useSlidingRows<List extends HTMLElement>(order: string) {
  const list = useRef<List>(null);
  const tops = useRef(new WeakMap<Element, number>());
  useLayoutEffect(() => {
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    for (const row of list.current?.querySelectorAll("li") ?? []) {
      const distance = (tops.current.get(row) ?? row.offsetTop) - row.offsetTop;
      tops.current.set(row, row.offsetTop);
      if (distance === 0 || isStill) continue;
      row.animate({ translate: [`0 ${distance}px`, "0 0"] }, { duration: 400, easing: "ease-out" });
    }
  }, [order]);
  return list;
}
