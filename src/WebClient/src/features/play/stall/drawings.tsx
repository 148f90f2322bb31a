// The figures around a stall. They are decoration: the words beside them say the same.

export function Van() {
  return (
    <svg class="van" viewBox="0 0 48 30" aria-hidden="true">
      <rect x="1" y="2" width="30" height="21" rx="2.5" fill="var(--series-2)" />
      <path d="M32 8h8l7 8v7h-15z" fill="var(--series-2)" />
      <path d="M34.5 10.5h4.5l4.5 5.5h-9z" fill="var(--panel)" />
      <path d="M8 12.5h15m-4-4l4 4l-4 4" fill="none" stroke="var(--panel)" stroke-width="2" stroke-linecap="round" />
      <g fill="var(--text)" stroke="var(--panel)" stroke-width="1.5">
        <circle cx="11" cy="24.5" r="4.5" />
        <circle cx="38" cy="24.5" r="4.5" />
      </g>
    </svg>
  );
}

const coats = ["var(--series-0)", "var(--series-3)", "var(--series-4)", "var(--series-5)", "var(--series-1)"];
const faces = ["#f2c9a1", "#b9814f", "#e0ac7a", "#f7d9bd"];

export function Customer({ index, isTurnedAway }: { index: number; isTurnedAway: boolean }) {
  return (
    <svg class="customer" viewBox="0 0 20 28" aria-hidden="true">
      <path d="M2 28v-6a8 8 0 0 1 16 0v6z" fill={coats[index % coats.length]} />
      <circle cx="10" cy="8" r="7" fill={faces[index % faces.length]} />
      <g fill="none" stroke="#2a1c10" stroke-width="1.3" stroke-linecap="round">
        <path d="M7.5 6v0.8M12.5 6v0.8" />
        <path d={isTurnedAway ? "M7 12q3-3.5 6 0" : "M7 10q3 3.5 6 0"} />
      </g>
      {isTurnedAway && <path d="M7 19l6 6m0-6l-6 6" stroke="var(--panel)" stroke-width="2" stroke-linecap="round" />}
    </svg>
  );
}

export function Bin() {
  return (
    <svg class="bin" viewBox="0 0 20 20" aria-hidden="true">
      <path d="M2 2h16l-2 18h-12z" fill="var(--faint)" />
      <path d="M7 6l0.5 10M13 6l-0.5 10" stroke="var(--panel)" stroke-width="1.3" stroke-linecap="round" />
    </svg>
  );
}
