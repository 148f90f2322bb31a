import { useState } from "preact/hooks";
import { adminKey, hostKey } from "../../shared/access/keys";
import type { Invitation } from "../../shared/api/types";
import { Dialog } from "../../shared/ui/Dialog";
import { SecretLink } from "./SecretLink";

function HostLink({ id, invitation }: { id: string; invitation: Invitation }) {
  const [isShown, setIsShown] = useState(false);
  const key = hostKey(id);
  // A link with the admin key is kept as a host key if the server could not be asked whose it was.
  if (!key || key === adminKey()) {
    return (
      <p>
        This browser runs the game with the admin key, which opens the whole server and is never put into a link here.
        Hand the page over from the browser that opened the game, or sign in on the other computer and choose the game
        under <b>Your markets</b>.
      </p>
    );
  }
  return (
    <>
      <p>The link opens this page there, for this round and the later ones. It goes on working here too.</p>
      <p class="caution">
        The link is a secret: whoever opens it can run this lesson and see its answers, so keep it off the projector.
      </p>
      {isShown ? (
        <SecretLink invitation={invitation} path={`/host/${id}#${new URLSearchParams({ key })}`} label="this page" />
      ) : (
        <button type="button" class="primary" onClick={() => setIsShown(true)}>
          Show the link
        </button>
      )}
    </>
  );
}

export function HandOver({ id, invitation }: { id: string; invitation: Invitation }) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setIsOpen(true)}>
        Host from another computer…
      </button>
      {isOpen && (
        <Dialog title="Host from another computer" onClose={() => setIsOpen(false)}>
          <HostLink id={id} invitation={invitation} />
        </Dialog>
      )}
    </>
  );
}
