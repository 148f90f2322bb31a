import type { ComponentChildren } from "preact";
import { useEffect, useState } from "preact/hooks";
import { money, roundAsShown } from "../../../shared/format/money";
import { parseMoney } from "../../../shared/format/parseMoney";
import { largeStep, smallStep, stepText } from "./priceSteps";
import type { StallState } from "./StallState";

/** A complaint is about one entry, and must not keep her hints away for long. */
const complaintMilliseconds = 6000;

const arrowDirections: Record<string, number> = { ArrowUp: 1, ArrowDown: -1 };

interface Props {
  stall: StallState;
  onPrice: (price: number) => void;
  /** Why her last price was not taken. */
  error?: string | null;
  hint?: string;
}

/** The line above the buttons, while nothing is wrong. */
function note(isRunning: boolean, hint?: string): ComponentChildren {
  if (!isRunning) return "The game is paused.";
  return (
    hint ?? (
      <span>
        Your price<span class="keys-only">: click, type, or press ↑ and ↓</span>
      </span>
    )
  );
}

export function PricePad({ stall, onPrice, error, hint }: Props) {
  const { price, minPrice, maxPrice, currency, isRunning } = stall;
  const [typed, setTyped] = useState<string | null>(null);
  const [complaint, setComplaint] = useState<string | null>(null);
  const complaints = {
    notANumber: `Type a number, such as ${money(price, currency)}.`,
    outOfBand: `Prices go from ${money(minPrice, currency)} to ${money(maxPrice, currency)}.`,
  };

  function step(change: number): void {
    const stepped = roundAsShown(price * (1 + change));
    const allowed = Math.min(Math.max(stepped, minPrice), maxPrice);
    setTyped(null);
    setComplaint(allowed === stepped ? null : complaints.outOfBand);
    onPrice(allowed);
  }

  function commit(text: string): void {
    const read = parseMoney(text, stall, currency);
    setTyped(null);
    setComplaint("fault" in read ? complaints[read.fault] : null);
    if ("price" in read) onPrice(read.price);
  }

  useEffect(() => {
    if (!complaint) return;
    const fading = setTimeout(() => setComplaint(null), complaintMilliseconds);
    return () => clearTimeout(fading);
  }, [complaint]);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const direction = arrowDirections[event.key];
      if (!isRunning || direction === undefined || event.altKey || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      step(direction * (event.shiftKey ? largeStep : smallStep));
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  });

  const button = (change: number) => (
    <button
      type="button"
      disabled={!isRunning}
      aria-label={`${change < 0 ? "Lower" : "Raise"} by ${100 * Math.abs(change)}%`}
      onClick={() => step(change)}
    >
      {stepText(change)}
    </button>
  );
  const problem = complaint ?? error;
  const text = typed ?? money(price, currency);
  return (
    <form
      class="panel pad"
      aria-label="Set your price"
      onSubmit={(event) => {
        event.preventDefault();
        commit(text);
      }}
    >
      {problem ? (
        <p key="problem" class="behind" role="alert">
          {problem}
        </p>
      ) : (
        <p class={hint && isRunning ? "advice" : "hint"}>{note(isRunning, hint)}</p>
      )}
      <div>
        {button(-largeStep)}
        {button(-smallStep)}
        <input
          class={text.length > 6 ? "long" : ""}
          aria-label="Your price"
          inputMode="decimal"
          enterkeyhint="done"
          autocomplete="off"
          disabled={!isRunning}
          value={text}
          onFocus={(event) => event.currentTarget.select()}
          onInput={(event) => setTyped(event.currentTarget.value)}
          onBlur={() => typed !== null && commit(typed)}
        />
        {button(smallStep)}
        {button(largeStep)}
      </div>
    </form>
  );
}
