/** The shares by which her buttons move her price. */
export const smallStep = 0.02;
export const largeStep = 0.1;

/** What a button says. */
export const stepText = (change: number): string => `${change < 0 ? "−" : "+"}${100 * Math.abs(change)}%`;
