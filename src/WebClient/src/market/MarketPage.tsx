import { ProjectorPage } from "../game/ProjectorPage";
import { useTitle } from "../shell/browser";
import { LinkToast, Unavailable } from "../shell/marketParts";
import { Dashboard } from "./Dashboard";
import { MarketBar } from "./MarketBar";
import { useMarket } from "./useMarket";

/** Past this, sellers act visibly later than their schedules say. */
const laggingSeconds = 0.25;

export function MarketPage({ id, isDemo = false }: { id: string; isDemo?: boolean }) {
  const { seen, link, isVeiled } = useMarket(id);
  useTitle(seen?.frame.name);
  if (isVeiled) return <ProjectorPage id={id} showsCode={false} />;
  if (!seen || (link === "gone" && !isDemo)) return <Unavailable link={link} />;
  const isLagging = seen.frame.status === "running" && seen.frame.timing.secondsLate > laggingSeconds;
  return (
    <>
      <MarketBar frame={seen.frame} isHost={seen.isHost} linksToPlayers={seen.isHost} />
      <LinkToast
        link={link}
        otherwise={isLagging && "The server is not keeping up, and sellers act late. A lower speed helps."}
      />
      <Dashboard seen={seen} />
    </>
  );
}
