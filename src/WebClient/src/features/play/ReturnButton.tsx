import type { KeptSeat } from "../../shared/access/seats";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { join } from "./joining";

/** Brings a player who has left back to her seat and her score. */
export function ReturnButton({ seat: { joinCode, name }, children }: { seat: KeptSeat; children: string }) {
  const action = useAction();
  if (!joinCode) return null;
  return (
    <>
      <button
        type="button"
        class="primary narrow"
        disabled={action.isBusy}
        onClick={() => action.run(() => join({ joinCode, name }))}
      >
        {children}
      </button>
      <Problem text={action.error} />
    </>
  );
}
