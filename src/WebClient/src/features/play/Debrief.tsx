import { useCallback } from "preact/hooks";
import { call } from "../../shared/api/client";
import type { Frame, PlayerDebrief } from "../../shared/api/types";
import { Pending } from "../../shared/debrief/Pending";
import { defaultCurrency } from "../../shared/format/money";
import { useLoaded } from "../../shared/ui/useLoaded";
import { Costliest } from "./debrief/Costliest";
import { DayByDay } from "./debrief/DayByDay";
import { LessonTotal } from "./debrief/LessonTotal";
import { Result } from "./debrief/Result";
import { YourMarket } from "./debrief/YourMarket";

export const loadDebrief = (id: string, playerId: string): Promise<PlayerDebrief> =>
  call("get", "/api/markets/{id}/debrief/{playerId}", { path: { id, playerId } });

export function LoadedDebrief({ frame, debrief }: { frame: Frame; debrief: PlayerDebrief }) {
  const currency = frame.game?.currency ?? defaultCurrency;
  const { good: name, playerId } = debrief.standing;
  const good = frame.goods.find((each) => each.name === name) ?? { name };
  return (
    <div class="debrief">
      <div class="debrief-words">
        <Result
          debrief={debrief}
          good={good}
          currency={currency}
          homeworkDays={frame.game?.homework ? frame.days : undefined}
        >
          {playerId && (frame.game?.round ?? 1) > 1 && <LessonTotal id={frame.id} playerId={playerId} />}
        </Result>
        <Costliest debrief={debrief} currency={currency} />
      </div>
      <YourMarket diagram={debrief.diagram} currency={currency} />
      {debrief.days.length > 1 && <DayByDay debrief={debrief} />}
    </div>
  );
}

/** One player's finished game: her result, her costliest stretch, her market's diagram and her days. */
export function Debrief({ frame, playerId }: { frame: Frame; playerId: string }) {
  const { value, error } = useLoaded(useCallback(() => loadDebrief(frame.id, playerId), [frame.id, playerId]));
  if (!value) return <Pending error={error}>Working out how you did…</Pending>;
  return <LoadedDebrief frame={frame} debrief={value} />;
}
