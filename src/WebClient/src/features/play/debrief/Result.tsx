import type { ComponentChildren } from "preact";
import type { PlayerDebrief, Standing } from "../../../shared/api/types";
import { pointsText } from "../../../shared/debrief/pointsText";
import { scoreWords } from "../../../shared/debrief/scoreWords";
import { count, wholeNumber } from "../../../shared/format/numbers";
import { GoodIcon } from "../../../shared/game/GoodIcon";

const medals = ["🥇", "🥈", "🥉"];

function attendance({ fromDay, toDay, awayDays, pricesSet }: Standing): string {
  const span = `from day ${wholeNumber(fromDay)} to day ${wholeNumber(toDay)}`;
  const played = `You played ${span}, and set ${count(pricesSet, "price")}.`;
  if (awayDays <= 0) return played;
  const away = count(Number(awayDays.toFixed(1)), "day");
  return `${played} You were away for ${away}, when the rule priced for you.`;
}

function headline({ points, pricesSet }: Standing): string {
  if (points !== undefined) return `You earned ${pointsText(points)} points`;
  return pricesSet === 0 ? "You set no price, so you have no points" : "This game was too long to work out points";
}

function ruleSentence({ rulePoints, points }: Standing): string {
  if (rulePoints === undefined || points === undefined) return "";
  const [rules, hers] = [pointsText(rulePoints), pointsText(points)];
  if (rules === hers) return "The automatic rule would have earned the same at your stall.";
  const earned = `would have earned ${rules} at your stall.`;
  return points > rulePoints ? `You beat the automatic rule, which ${earned}` : `The automatic rule ${earned}`;
}

function Figures({ debrief: { standing, score }, currency }: { debrief: PlayerDebrief; currency?: string }) {
  const { caption, rows } = scoreWords[score];
  return (
    <table class="figures">
      <caption>{caption}</caption>
      <thead>
        <tr>
          <td />
          <th scope="col">You</th>
          <th scope="col">Rule</th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ name, read }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>{read(standing.sheet, currency)}</td>
            <td>{standing.par ? read(standing.par, currency) : "none"}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface Props {
  debrief: PlayerDebrief;
  good: { name: string; icon?: string };
  currency?: string;
  /** The length of a game that is homework. */
  homeworkDays?: number;
  children?: ComponentChildren;
}

/** Her points and her place, and how they came about. */
export function Result({ debrief, good, currency, homeworkDays, children }: Props) {
  const { standing, rankedPlayers } = debrief;
  const place = rankedPlayers > 1 ? standing.rank : undefined;
  const medal = place !== undefined && place < rankedPlayers && standing.points ? medals[place - 1] : undefined;
  return (
    <section class="panel stack result" aria-label="Your result">
      <div class="result-head">
        <GoodIcon good={medal ? { name: good.name, icon: medal } : good} />
        <div>
          <h2>{headline(standing)}</h2>
          {place !== undefined && (
            <p>
              Place {place} of {rankedPlayers}
            </p>
          )}
        </div>
      </div>
      {standing.points !== undefined && <p>{ruleSentence(standing)}</p>}
      {children}
      <p class="hint">
        Never changing your price earns 0 points, and doing as well as an expert at your stall earns 100.{" "}
        {homeworkDays === undefined
          ? "Only the days that you played count."
          : `Homework is scored out of all its ${wholeNumber(homeworkDays)} days, so a day that you did not play earns nothing.`}{" "}
        {attendance(standing)}
      </p>
      <details>
        <summary>Your figures beside the rule's</summary>
        <Figures debrief={debrief} currency={currency} />
      </details>
    </section>
  );
}
