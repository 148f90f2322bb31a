import { useMemo } from "preact/hooks";
import { GoodIcon } from "../../../shared/game/GoodIcon";
import { Bin, Customer, Van } from "./drawings";
import { fullness, isOverflowing, isSoldOut } from "./outlook";
import type { StallState } from "./StallState";

/** Two shelves, so that a warehouse which is half full has one full shelf. */
const shelfPlaces = 12;
/** So many customers stand there when they want just what is delivered, and twice as many at most. */
const usualCrowd = 3;

interface Scene {
  good: StallState["good"];
  onShelves: number;
  crowd: number;
  soldOut: boolean;
  spoiling: boolean;
  isRunning: boolean;
}

const upTo = (length: number) => Array.from({ length }, (_, index) => index);

function draw({ good, onShelves, crowd, soldOut, spoiling, isRunning }: Scene) {
  const icon = () => <GoodIcon good={good} />;
  return (
    <div class={`stall-picture ${isRunning ? "" : "still"}`} aria-hidden="true">
      <div class="deliveries">
        <span class="carried">{icon()}</span>
        <Van />
      </div>
      <div class="booth">
        <div class="awning" />
        <div class="shelves">
          {upTo(shelfPlaces).map((place) => (
            <span key={place} class={place < onShelves ? "" : "bare"}>
              {icon()}
            </span>
          ))}
        </div>
        {soldOut && <b class="sign">Sold out</b>}
        {spoiling && <b class="sign">Spoiling</b>}
        {spoiling && (
          <div class="waste">
            <span class="rotten">{icon()}</span>
            <Bin />
          </div>
        )}
      </div>
      <div class={`queue ${soldOut ? "turned-away" : ""}`}>
        {crowd > 0 && !soldOut && <span class="carried">{icon()}</span>}
        {upTo(crowd).map((index) => (
          <Customer key={index} index={index} isTurnedAway={soldOut} />
        ))}
      </div>
    </div>
  );
}

/** Deliveries, shelves and customers. It is drawn again only when something in it changes, and not for every frame. */
export function StallPicture({ stall }: { stall: StallState }) {
  const { good, supply, demand = supply, isRunning } = stall;
  const soldOut = isSoldOut(stall);
  const spoiling = isOverflowing(stall);
  const onShelves = soldOut ? 0 : Math.max(Math.round(fullness(stall) * shelfPlaces), 1);
  // Old news may say that few came, but a stall that is sold out has a crowd.
  const crowd = Math.min(
    Math.max(Math.round((usualCrowd * demand) / supply), soldOut ? usualCrowd : 0),
    2 * usualCrowd,
  );
  return useMemo(
    () => draw({ good: { name: good.name, icon: good.icon }, onShelves, crowd, soldOut, spoiling, isRunning }),
    [good.name, good.icon, onShelves, crowd, soldOut, spoiling, isRunning],
  );
}
