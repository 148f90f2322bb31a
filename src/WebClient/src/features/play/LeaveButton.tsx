import { call } from "../../shared/api/client";
import type { Joined } from "../../shared/api/types";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";

export function LeaveButton({ seat, onLeft }: { seat: Joined; onLeft: () => void }) {
  const action = useAction();
  function leave(): void {
    if (!confirm("Hand your stall back to the automatic rule? Someone else may then take it.")) return;
    action.run(async () => {
      await call("delete", "/api/markets/{id}/seat", { path: { id: seat.marketId }, key: seat.seatKey });
      onLeft();
    });
  }
  return (
    <div class="row">
      <button type="button" onClick={leave}>
        Leave the game
      </button>
      <Problem text={action.error} />
    </div>
  );
}
