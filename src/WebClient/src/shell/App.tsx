import { HomePage } from "../home/HomePage";
import { DemoPage } from "../market/DemoPage";
import { MarketPage } from "../market/MarketPage";

export function App() {
  const [, section, id] = location.pathname.split("/");
  if (section === "markets" && id) return <MarketPage id={id} />;
  return section === "demo" ? <DemoPage /> : <HomePage />;
}
