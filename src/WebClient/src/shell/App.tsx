import { EditorPage } from "../editor/EditorPage";
import { ProjectorPage } from "../game/ProjectorPage";
import { HomePage } from "../home/HomePage";
import { HostPage } from "../host/HostPage";
import { DemoPage } from "../market/DemoPage";
import { MarketPage } from "../market/MarketPage";
import { JoinPage } from "../play/JoinPage";
import { PlayerPage } from "../play/PlayerPage";
import { SolvePage } from "../solve/SolvePage";
import { SolvesPage } from "../solve/SolvesPage";
import { SweepPage } from "../sweep/SweepPage";
import { SweepsPage } from "../sweep/SweepsPage";

export function App() {
  const [, section, id = "", playerId = ""] = location.pathname.split("/");
  switch (section?.toLowerCase()) {
    case "markets":
      return <MarketPage id={id} />;
    case "demo":
      return <DemoPage />;
    case "join":
      return <JoinPage code={id} />;
    case "play":
      return <PlayerPage id={id} playerId={playerId} />;
    case "host":
      return <HostPage id={id} />;
    case "projector":
      return <ProjectorPage id={id} />;
    case "editor":
      return <EditorPage />;
    case "sweeps":
      return id ? <SweepPage id={id} /> : <SweepsPage />;
    case "solves":
      return id ? <SolvePage id={id} /> : <SolvesPage />;
    default:
      return <HomePage />;
  }
}
