import type { Guarantee } from "../api/types";

function summaryOf({ withinProof, verdict, reasons }: Guarantee, isGame: boolean) {
  if (withinProof) {
    return { tone: "covered", title: "✓ Within the paper's conditions.", text: verdict, more: "Conditions" };
  }
  if (isGame) {
    const text = "Games move faster than the paper's proof covers, so that a few minutes' play matters.";
    return { tone: "intended", title: "Ready to play.", text, more: "Conditions" };
  }
  const more = reasons.length > 1 ? `And ${reasons.length - 1} more` : "Conditions";
  return { tone: "outside", title: "✕ Outside the paper's guarantee.", text: reasons[0], more };
}

/** The verdict and the first reason at a glance, and every condition on request. */
export function GuaranteeNote({ guarantee, isGame = false }: { guarantee: Guarantee; isGame?: boolean }) {
  const { withinProof, verdict, conditions } = guarantee;
  const { tone, title, text, more } = summaryOf(guarantee, isGame);
  return (
    <details class={`guarantee ${tone}`}>
      <summary>
        <strong>{title}</strong> {text} <span class="more">{more}</span>
      </summary>
      {!withinProof && <p>{verdict}</p>}
      <ul>
        {conditions.map(({ id, requirement, failure }) => (
          <li key={id} class={failure ? "fails" : "holds"}>
            <b>{failure ? "Fails" : "Holds"}</b>
            <span>
              {requirement} {failure && <em>{failure}</em>}
            </span>
          </li>
        ))}
      </ul>
      <p class="hint">
        The paper is Cheung and Cole, <cite>Amortized Analysis on Asynchronous Gradient Descent</cite>.
      </p>
    </details>
  );
}
