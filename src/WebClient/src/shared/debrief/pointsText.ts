/** With one decimal, as on the leaderboard, because whole points would make many players look tied. */
export const pointsText = (points: number): string => points.toFixed(1);
