import { useTitle } from "../shell/browser";
import { Notice } from "../shell/parts";
import { Dashboard } from "./Dashboard";
import { MarketBar } from "./MarketBar";
import { useMarket } from "./useMarket";

/** Past this, sellers act visibly later than their schedules say. */
const laggingSeconds = 0.25;

export function MarketPage({ id, isDemo = false }: { id: string; isDemo?: boolean }) {
  const { seen, link } = useMarket(id);
  useTitle(seen?.frame.name);
  if (link === "gone" && !isDemo) {
    return (
      <Notice title="There is no such market">
        <p>It may have been deleted, or the link may be cut short.</p>
        <a class="button primary" href="/">
          Go to the home page
        </a>
      </Notice>
    );
  }
  if (!seen) {
    return (
      <Notice title={link === "offline" ? "The server cannot be reached" : "Connecting…"}>
        {link === "offline" && <p>This page keeps trying.</p>}
      </Notice>
    );
  }
  const isLagging = seen.frame.status === "running" && seen.frame.timing.secondsLate > laggingSeconds;
  return (
    <>
      <MarketBar frame={seen.frame} isHost={seen.isHost} />
      <div role="status">
        {link === "offline" && <p class="toast">Connection lost. Reconnecting…</p>}
        {link === "live" && isLagging && (
          <p class="toast">The server is not keeping up, and sellers act late. A lower speed helps.</p>
        )}
      </div>
      <Dashboard seen={seen} />
    </>
  );
}
