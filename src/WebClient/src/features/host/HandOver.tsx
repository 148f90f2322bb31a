import { useState } from "preact/hooks";
import { adminKey, hostKey } from "../../shared/access/keys";
import type { Invitation } from "../../shared/api/types";
import { Dialog } from "../../shared/ui/Dialog";
import { SecretLink } from "./SecretLink";

interface Props {
  id: string;
  courseId?: string;
  invitation: Invitation;
}

function HostLink({ id, courseId, invitation }: Props) {
  const [isShown, setIsShown] = useState(false);
  const key = hostKey(id);
  // A course's key begins with its id.
  if (courseId && (!key || key.startsWith(courseId))) {
    return (
      <p>
        The course's key opens every mark, and is never put into a link here. Hand the page over from the browser that
        opened the game, or open the course's link on the other computer and choose the game under <b>Live games</b>.
      </p>
    );
  }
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

export function HandOver({ id, courseId, invitation }: Props) {
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <button type="button" onClick={() => setIsOpen(true)}>
        Host from another computer…
      </button>
      {isOpen && (
        <Dialog title="Host from another computer" onClose={() => setIsOpen(false)}>
          <HostLink id={id} courseId={courseId} invitation={invitation} />
        </Dialog>
      )}
    </>
  );
}
