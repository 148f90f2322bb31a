interface Props {
  good: { name: string; icon?: string };
}

const colourCount = 6;

/** The same name always gets the same colour, on every page. */
function colourOf(name: string): string {
  const sum = [...name].reduce((total, letter) => total + (letter.codePointAt(0) ?? 0), 0);
  return `var(--series-${sum % colourCount})`;
}

function Crate({ name }: { name: string }) {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true">
      <g fill={colourOf(name)}>
        <circle cx="7" cy="9" r="4" />
        <circle cx="17" cy="9" r="4" />
        <circle cx="12" cy="6.5" r="4" stroke="var(--panel)" stroke-width="0.6" />
      </g>
      <path d="M1.5 11h21l-1.5 11h-18z" fill="#c8925a" />
      <path d="M2 14.7h20M2.6 18.4h18.8" stroke="#7a4e22" stroke-width="0.9" />
    </svg>
  );
}

/** A good's picture, as large as the text around it. It is decoration: put the good's name beside it. */
export function GoodIcon({ good }: Props) {
  const isLetters = good.icon !== undefined && /^[\p{L}\p{N}\p{P} ]+$/u.test(good.icon);
  // The style sheet draws the icon, so that it is no part of the text that is copied or read out.
  return (
    <span class={`good-icon ${isLetters ? "letters" : ""}`} data-icon={good.icon} aria-hidden="true">
      {good.icon === undefined && <Crate name={good.name} />}
    </span>
  );
}
