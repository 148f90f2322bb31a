import type { ComponentChildren } from "preact";
import { NewsCard } from "../../../shared/game/NewsCard";
import { scores } from "../../../shared/game/scores";
import { PricePad } from "./PricePad";
import { Stall } from "./Stall";
import type { StallState } from "./StallState";
import { StockChart } from "./StockChart";

interface Props {
  stall: StallState;
  /** Every good that the news may speak of. */
  goods: StallState["good"][];
  onPrice: (price: number) => void;
  priceError?: string | null;
  hint?: string;
  /** What stands above the news, such as her points. */
  top: ComponentChildren;
  /** What she scrolls to, or sees at the side of a wide screen. */
  children: ComponentChildren;
}

/** The screen that she plays on, in a game and in practice. */
export function StallScreen({ stall, goods, onPrice, priceError, hint, top, children }: Props) {
  return (
    <main class="stall-screen">
      <div class="cockpit">
        {top}
        <NewsCard frame={{ ...stall, goods }} ownGood={stall.good.name}>
          {scores[stall.score].reminder}
        </NewsCard>
        <Stall stall={stall} />
        <StockChart stall={stall} />
      </div>
      <PricePad stall={stall} onPrice={onPrice} error={priceError} hint={hint} />
      <div class="stack sidelines">{children}</div>
    </main>
  );
}
