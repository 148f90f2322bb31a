import { count } from "../format";
import { ProjectorPage } from "../game/ProjectorPage";
import { useTitle } from "../shell/browser";
import { LinkToast, Unavailable } from "../shell/marketParts";
import { Dashboard } from "./Dashboard";
import { MarketBar } from "./MarketBar";
import { TimelinePanel } from "./TimelinePanel";
import { useMarket } from "./useMarket";

export function MarketPage({ id, isDemo = false }: { id: string; isDemo?: boolean }) {
  const { seen, link, isVeiled } = useMarket(id);
  useTitle(seen?.frame.name);
  if (isVeiled) return <ProjectorPage id={id} showsCode={false} />;
  if (!seen || (link === "gone" && !isDemo)) return <Unavailable link={link} />;
  const { frame } = seen;
  return (
    <>
      <MarketBar frame={frame} isHost={seen.isHost} linksToPlayers={seen.isHost} />
      <LinkToast
        link={link}
        otherwise={frame.lagging && "The server is not keeping up, and sellers act late. A lower speed helps."}
      />
      <Dashboard
        market={frame}
        samples={seen.samples}
        story={
          frame.description ??
          `${count(frame.goods.length, "seller")} and ${count(frame.buyerCount, "buyer")}. Each seller adjusts her own price, at her own times.`
        }
      >
        {(highlights, theme) => <TimelinePanel seen={seen} highlights={highlights} theme={theme} />}
      </Dashboard>
    </>
  );
}
