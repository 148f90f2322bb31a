import { CoursePage } from "../features/course/CoursePage";
import { EditorPage } from "../features/editor/EditorPage";
import { HomePage } from "../features/home/HomePage";
import { HostPage } from "../features/host/HostPage";
import { DemoPage } from "../features/market/DemoPage";
import { MarketPage } from "../features/market/MarketPage";
import { DebriefPage } from "../features/play/DebriefPage";
import { JoinPage } from "../features/play/JoinPage";
import { PlayerPage } from "../features/play/PlayerPage";
import { ProjectorPage } from "../features/projector/ProjectorPage";
import { slideInAddress } from "../features/projector/slides/useSlide";
import { SolvePage } from "../features/solve/SolvePage";
import { SolvesPage } from "../features/solve/SolvesPage";
import { StudentPage } from "../features/student/StudentPage";
import { SweepPage } from "../features/sweep/SweepPage";
import { SweepsPage } from "../features/sweep/SweepsPage";

const spectatorView = (id: string) => <ProjectorPage id={id} showsCode={false} />;

/** The router. Every link loads a page afresh, so the address is read only once. */
export function App() {
  const [, section, id = "", playerId = ""] = location.pathname.split("/");
  switch (section?.toLowerCase()) {
    case "markets":
      // A spectator who reloads a finished game's slides stays with them.
      if (slideInAddress()) return spectatorView(id);
      return <MarketPage id={id} spectatorView={spectatorView} />;
    case "demo":
      return <DemoPage spectatorView={spectatorView} />;
    case "join":
      return <JoinPage code={id} />;
    case "play":
      return <PlayerPage id={id} playerId={playerId} />;
    case "debrief":
      return <DebriefPage id={id} playerId={playerId} />;
    case "student":
      return <StudentPage />;
    case "host":
      return <HostPage id={id} />;
    case "projector":
      return <ProjectorPage id={id} />;
    case "course":
      return <CoursePage id={id} showsSlips={location.pathname.endsWith("/slips")} />;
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
