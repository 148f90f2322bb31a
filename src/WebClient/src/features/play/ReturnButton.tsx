import { join } from "../../shared/access/joining";
import type { KeptSeat } from "../../shared/access/seats";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

/** Brings a player who has left back to her seat and her score. */
export function ReturnButton({ seat: { joinCode, name, student }, children }: { seat: KeptSeat; children: string }) {
  const action = useAction();
  if (!joinCode) return null;
  return (
    <>
      <button
        type="button"
        class="primary narrow"
        disabled={action.isBusy}
        onClick={() => action.run(() => join({ joinCode, name, student }))}
      >
        {children}
      </button>
      <Problem text={action.error} />
    </>
  );
}
