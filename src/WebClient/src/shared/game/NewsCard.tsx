import type { ComponentChildren } from "preact";
import type { Shock } from "../api/types";
import { GoodIcon } from "./GoodIcon";
import { freshNews, type NewsSource } from "./news";

type Goods = { name: string; icon?: string }[];

function Coins() {
  return (
    <svg class="coins" viewBox="0 0 24 24" aria-hidden="true">
      <g fill="#f5c542" stroke="#8a6200" stroke-width="0.9">
        {[19, 15.5, 12, 8.5].map((top) => (
          <rect key={top} x="2" y={top} width="12" height="3.5" rx="1.7" />
        ))}
        <circle cx="16" cy="9" r="6.5" />
        <circle cx="16" cy="9" r="4" />
      </g>
    </svg>
  );
}

function markOf({ kind, rises }: Shock): string {
  if (kind === "enter") return "+";
  return rises ? "▲" : "▼";
}

/** What a shock changed, with a mark for the direction. */
export function ShockIcon({ shock, goods }: { shock: Shock; goods: Goods }) {
  const good = goods.find(({ name }) => name === shock.good);
  return (
    <span class="shock-icon" data-mark={markOf(shock)} aria-hidden="true">
      {good ? <GoodIcon good={good} /> : <Coins />}
    </span>
  );
}

interface Props {
  frame: NewsSource & { goods: Goods };
  /** The good of the player who reads it. Without it, the words are for a whole room. */
  ownGood?: string;
  /** What stands there while nothing has happened. */
  children?: ComponentChildren;
}

/** The latest shock as an event, which is also read out. It is as large as the text around it. */
export function NewsCard({ frame, ownGood, children }: Props) {
  const [first, second] = freshNews(frame, ownGood);
  return (
    <div class="news-slot">
      <div role="status">
        {first && (
          <div class="news-card" key={`${first.shock.day} ${first.headline}`}>
            <ShockIcon shock={first.shock} goods={frame.goods} />
            <p>
              <b>{first.headline}</b> <span>{first.meaning}</span> {second && <small>Also: {second.headline}</small>}
            </p>
          </div>
        )}
      </div>
      {!first && children && <p class="no-news">{children}</p>}
    </div>
  );
}
