import { useState } from "preact/hooks";
import { keyFor } from "../../shared/access/keys";
import { seatLinkPath } from "../../shared/access/seatLink";
import { call } from "../../shared/api/client";
import type { Invitation } from "../../shared/api/types";
import { Dialog } from "../../shared/ui/Dialog";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { SecretLink } from "./SecretLink";

interface Props {
  id: string;
  playerId: string;
  name: string;
  invitation: Invitation;
  onClose: () => void;
}

/** Opening this changes nothing: her old device is signed out only once the host asks for the link. */
export function SeatAgainDialog({ id, playerId, name, invitation, onClose }: Props) {
  const [path, setPath] = useState<string>();
  const action = useAction();

  async function makeLink(): Promise<void> {
    const seat = await call("post", "/api/markets/{id}/players/{playerId}/key", {
      path: { id, playerId },
      key: keyFor(id),
    });
    setPath(seatLinkPath(seat, invitation.joinCode));
  }

  return (
    <Dialog title={`Give ${name} her seat again`} onClose={onClose}>
      <p>She opens a link on any device, and goes on with her stall and her points.</p>
      <p class="caution">
        The link is a secret: whoever opens it plays as her, so keep it off the projector. Her old phone{" "}
        {path ? "is" : "will be"} signed out.
      </p>
      {path ? (
        <SecretLink invitation={invitation} path={path} label={`the seat of ${name}`} />
      ) : (
        <button type="button" class="primary" disabled={action.isBusy} onClick={() => action.run(makeLink)}>
          Show her link
        </button>
      )}
      <Problem text={action.error} />
    </Dialog>
  );
}
