import type { ComponentChildren } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Frame } from "../api/types";

interface Props {
  frame: Frame;
  /** Gives it a Cancel button. */
  onCancel?: () => void;
  /** A line under the number. */
  children?: ComponentChildren;
}

/** It takes the focus from the button that the countdown has covered, and gives it back. */
function CancelButton({ onCancel }: { onCancel: () => void }) {
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    const before = document.activeElement;
    button.current?.focus();
    return () => {
      if (before instanceof HTMLElement) before.focus();
    };
  }, []);
  return (
    <button type="button" ref={button} onClick={onCancel}>
      Cancel
    </button>
  );
}

/** Covers the page while a game counts down to its start. Keep it on the page all the time, so that it is read out. */
export function Countdown({ frame, onCancel, children }: Props) {
  const seconds = frame.status === "paused" ? frame.game?.countdown : undefined;
  return (
    <>
      <p class="spoken" role="status">
        {seconds !== undefined && `Starting in ${seconds}`}
      </p>
      {seconds !== undefined && (
        <div class="countdown" data-testid="countdown">
          <p>Get ready</p>
          <b key={seconds} aria-hidden="true">
            {seconds}
          </b>
          {children && <p>{children}</p>}
          {onCancel && <CancelButton onCancel={onCancel} />}
        </div>
      )}
    </>
  );
}
