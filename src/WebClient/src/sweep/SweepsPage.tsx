import { call, send } from "../api/http";
import { adminKey } from "../api/keys";
import { count, wholeNumber } from "../format";
import { SignIn } from "../home/SignIn";
import { useTitle } from "../shell/browser";
import { Brand, Problem } from "../shell/parts";
import { useAction, useLoaded } from "../shell/requests";
import { NewSweep } from "./NewSweep";
import type { SweepListing } from "./types";

const loadSweeps = () => call<SweepListing[]>("/sweeps", { key: adminKey() });

function EarlierSweeps() {
  const { value, error } = useLoaded(loadSweeps, 1500);
  const action = useAction();
  const remove = ({ id, name }: SweepListing) =>
    confirm(`Delete this map of "${name}"?`) &&
    action.run(() => send(`/sweeps/${id}`, { method: "DELETE", key: adminKey() }));
  return (
    <section aria-labelledby="maps">
      <h2 id="maps">Your maps</h2>
      <Problem text={action.error ?? error} />
      <ul class="panel listing">
        {!value?.length && <li class="hint">{value ? "None yet." : "Loading…"}</li>}
        {value?.map((sweep) => (
          <li key={sweep.id}>
            <a href={`/sweeps/${sweep.id}`}>{sweep.name}</a>
            <span class="hint">
              {sweep.keys.join(" × ")} · {sweep.done < sweep.runs && `${wholeNumber(sweep.done)} of `}
              {count(sweep.runs, "run")}
            </span>
            <button type="button" aria-label={`Delete ${sweep.name}`} onClick={() => remove(sweep)}>
              Delete
            </button>
          </li>
        ))}
      </ul>
    </section>
  );
}

export function SweepsPage() {
  useTitle("Stability maps");
  return (
    <>
      <header class="bar">
        <Brand />
      </header>
      <main class="home">
        <section class="hero">
          <h1>Where does a market stop settling?</h1>
          <p>Simulate it over a grid of two values, and see how far the paper's conditions are from the edge.</p>
        </section>
        {adminKey() ? (
          <>
            <NewSweep />
            <EarlierSweeps />
          </>
        ) : (
          <SignIn />
        )}
      </main>
    </>
  );
}
