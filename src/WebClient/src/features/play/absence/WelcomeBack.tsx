import type { Frame } from "../../../shared/api/types";
import type { Absence } from "./Attendance";
import { missedWords } from "./missedWords";

interface Props {
  absence: Absence | null;
  frame: Frame;
  onDismiss: () => void;
}

/** It is on the page even while it is empty, so that what comes into it is read out. */
export function WelcomeBack({ absence, frame, onDismiss }: Props) {
  const words = absence && missedWords(absence, frame);
  return (
    <div class="welcome-back" role="status">
      {words && (
        <div class="panel interruption">
          <button type="button" class="primary" onClick={onDismiss}>
            Got it
          </button>
          <h2>{words.title}</h2>
          <ul>
            {words.lines.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
