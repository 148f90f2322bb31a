export interface NumberLabel {
  x: number;
  text: string;
}

/**
 * Labels for numbered marks, which are given from left to right. Marks that stand too close for a label each share
 * one, such as "3–5", so that none goes without. Positions and the size of a letter are in pixels.
 */
export function markNumbers(marks: { x: number; number: number }[], em: number): NumberLabel[] {
  type Mark = (typeof marks)[number];
  const labelOf = ([first, last]: [Mark, Mark]): NumberLabel => ({
    x: (first.x + last.x) / 2,
    text: first === last ? `${first.number}` : `${first.number}–${last.number}`,
  });
  const halfWidth = ({ text }: NumberLabel) => (0.33 * text.length + 0.25) * em;
  const touch = (left: NumberLabel, right: NumberLabel) => right.x - left.x < halfWidth(left) + halfWidth(right);
  const groups: [Mark, Mark][] = [];
  for (const mark of marks) {
    let group: [Mark, Mark] = [mark, mark];
    for (let last = groups.at(-1); last && touch(labelOf(last), labelOf(group)); last = groups.at(-1)) {
      groups.pop();
      group = [last[0], mark];
    }
    groups.push(group);
  }
  return groups.map(labelOf);
}
