import { render } from "preact";
import { adoptKeyFromLink } from "./api/keys";
import { App } from "./shell/App";
import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/home.css";
import "./styles/market.css";
import "./styles/game.css";
import "./styles/player.css";

// Pasting the sign-in link over the open page changes only the fragment, which loads nothing.
addEventListener("hashchange", () => location.hash.startsWith("#key=") && location.reload());

void adoptKeyFromLink().then(() => render(<App />, document.getElementById("app") as HTMLElement));
