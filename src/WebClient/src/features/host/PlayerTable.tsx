import { useCallback, useState } from "preact/hooks";
import { keyFor } from "../../shared/access/keys";
import { call } from "../../shared/api/client";
import type { FullFrame } from "../../shared/api/frames";
import type { Frame, Invitation, Standing } from "../../shared/api/types";
import { count } from "../../shared/format/numbers";
import { GoodIcon } from "../../shared/game/GoodIcon";
import { Panel } from "../../shared/ui/Panel";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";
import { presenceOf, remarkOn } from "./playerWords";
import { SeatAgainDialog } from "./SeatAgainDialog";

const mostWithoutSearch = 12;

const copyIdOf = (frame: Frame, { copy }: Standing) => (copy > 1 ? `${frame.id}-${copy}` : frame.id);

interface RowProps {
  frame: Frame;
  player: Standing;
  onSeatAgain: () => void;
  onRemove: () => void;
}

function PlayerActions({ frame, player, onSeatAgain, onRemove }: RowProps) {
  const { name, status } = player;
  const isOver = frame.status === "finished";
  const isSeated = status === "playing" || status === "away";
  const canGetLink = isOver ? isSeated && !frame.game?.next : isSeated || status === "left";
  return (
    <div class="row end">
      {isOver && (
        <a href={`/debrief/${copyIdOf(frame, player)}/${player.playerId}`} aria-label={`Debrief of ${name}`}>
          Debrief
        </a>
      )}
      {canGetLink && !frame.game?.courseId && (
        <button type="button" aria-label={`Seat link for ${name}`} onClick={onSeatAgain}>
          Seat link
        </button>
      )}
      {isSeated && !isOver && (
        <button type="button" aria-label={`Remove ${name}`} onClick={onRemove}>
          Remove
        </button>
      )}
    </div>
  );
}

function PlayerRow(props: RowProps) {
  const { frame, player } = props;
  const hasStarted = frame.day > 0;
  const isOver = frame.status === "finished";
  const presence = presenceOf(player, isOver);
  const remark = hasStarted && remarkOn(player, isOver);
  return (
    <tr>
      {hasStarted && <td class="place">{player.rank ?? "–"}</td>}
      <th scope="row">
        <bdi>{player.name}</bdi> {presence && <span class={`pill ${player.status}`}>{presence}</span>}
        <small>
          <GoodIcon good={frame.goods.find(({ name }) => name === player.good) ?? { name: player.good }} />{" "}
          {player.good}
          {(frame.game?.copies ?? 1) > 1 && (
            <>
              {" "}
              in <a href={`/markets/${copyIdOf(frame, player)}`}>market {player.copy}</a>
            </>
          )}
          {remark && ` · ${remark}`}
        </small>
      </th>
      {hasStarted && <td class="points">{player.rank === undefined ? "–" : player.points?.toFixed(1)}</td>}
      <td>
        <PlayerActions {...props} />
      </td>
    </tr>
  );
}

function titleOf({ game, status }: Frame, players: Standing[] = []): string {
  if (status === "finished") return players.length > 0 ? count(players.length, "player") : "Players";
  const present = game?.present ?? 0;
  const away = (game?.players ?? 0) - present;
  return `${count(present, "player")} here${away > 0 ? `, ${away} away` : ""}`;
}

function hintOf({ day, status, game }: Frame): string {
  if (status === "finished") return "Points run from 0 to 100, and compare fairly between seats.";
  const seatLink = `${game?.courseId ? "Her personal link" : "A seat link"} brings back a player who has lost her phone.`;
  return day > 0 ? `Points grow to at most 100 as the game goes on. ${seatLink}` : seatLink;
}

export function PlayerTable({ frame, invitation }: { frame: FullFrame; invitation?: Invitation }) {
  const { id } = frame;
  const action = useAction();
  const [search, setSearch] = useState("");
  const [reseated, setReseated] = useState<Standing>();
  const { value: players, error } = useLoaded(
    useCallback(() => call("get", "/api/markets/{id}/players", { path: { id }, key: keyFor(id) }), [id]),
    1500,
  );
  const hasStarted = frame.day > 0;
  const wanted = search.trim().toLocaleLowerCase();
  const shown = players?.filter(({ name }) => name?.toLocaleLowerCase().includes(wanted)) ?? [];

  function remove({ playerId, name }: Standing): void {
    if (!playerId || !confirm(`Remove ${name}? The rule takes over her seat, and her device is kept out.`)) return;
    action.run(() =>
      call("delete", "/api/markets/{id}/players/{playerId}", { path: { id, playerId }, key: keyFor(id) }),
    );
  }

  const searchBox = (search !== "" || (players?.length ?? 0) > mostWithoutSearch) && (
    <input
      type="search"
      aria-label="Find a player"
      placeholder="Find a player"
      value={search}
      onInput={(event) => setSearch(event.currentTarget.value)}
    />
  );
  const nobody = wanted ? "No player has that name." : "Nobody has joined. The rule plays every seat that stays free.";
  return (
    <Panel title={titleOf(frame, players)} class="players" hint={hintOf(frame)} tools={searchBox}>
      <Problem text={action.error ?? error} />
      {shown.length === 0 ? (
        <p class="hint">{players ? nobody : "Loading…"}</p>
      ) : (
        <table class="figures">
          <thead>
            <tr>
              {hasStarted && <th scope="col">Rank</th>}
              <th scope="col">Player</th>
              {hasStarted && (
                <th scope="col" class="points">
                  Points
                </th>
              )}
              <td />
            </tr>
          </thead>
          <tbody>
            {shown.map((player) => (
              <PlayerRow
                key={player.playerId}
                frame={frame}
                player={player}
                onSeatAgain={() => setReseated(player)}
                onRemove={() => remove(player)}
              />
            ))}
          </tbody>
        </table>
      )}
      {reseated?.playerId && invitation && (
        <SeatAgainDialog
          id={id}
          playerId={reseated.playerId}
          name={reseated.name ?? ""}
          invitation={invitation}
          onClose={() => setReseated(undefined)}
        />
      )}
    </Panel>
  );
}
