/** Keeps a button busy while the next page loads, so that a second tap does nothing. It ends if she comes back. */
export const untilNextPage = (): Promise<unknown> =>
  new Promise((resolve) => addEventListener("pageshow", resolve, { once: true }));
