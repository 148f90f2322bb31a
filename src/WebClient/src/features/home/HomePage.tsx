import { useState } from "preact/hooks";
import { adminKey, editorsCourse, signOut } from "../../shared/access/keys";
import { SignIn } from "../../shared/access/SignIn";
import { signOutOfCourses } from "../../shared/courses/actions";
import { CodeForm } from "../../shared/game/CodeForm";
import { findDemo } from "../../shared/live/demo";
import { TableForm } from "../../shared/scenarios/TableForm";
import { YourCourses } from "../../shared/student/YourCourses";
import { Brand } from "../../shared/ui/Brand";
import { Choice } from "../../shared/ui/choices";
import { Problem } from "../../shared/ui/Problem";
import { useAction } from "../../shared/ui/useAction";
import { useLoaded } from "../../shared/ui/useLoaded";
import { AdminKeyWarning } from "./AdminKeyWarning";
import { Courses, KeptCourses } from "./Courses";
import { Gallery } from "./Gallery";
import { Games } from "./Games";
import { MarketList } from "./MarketList";
import { ScenarioForm } from "./ScenarioForm";
import { playAlone } from "./solo";

const sources = [
  ["table", "From a table"],
  ["scenario", "From a scenario"],
] as const;

function NewMarket() {
  const [source, setSource] = useState<"table" | "scenario">("table");
  return (
    <section aria-labelledby="new-market">
      <h2 id="new-market">A market from your own data</h2>
      <div class="panel stack">
        <Choice label="Source" value={source} options={sources} onChange={setSource} />
        <div hidden={source !== "table"}>
          <TableForm />
        </div>
        <div hidden={source !== "scenario"}>
          <ScenarioForm />
        </div>
      </div>
    </section>
  );
}

export function HomePage() {
  const isAdmin = adminKey() !== null;
  const isTeacher = !isAdmin && editorsCourse() !== undefined;
  const offers = useLoaded(findDemo).value;
  const action = useAction();

  async function leave(): Promise<void> {
    await signOutOfCourses();
    signOut();
    location.reload();
  }

  return (
    <>
      <header class="bar">
        <Brand />
        <nav class="row last links">
          <a href="/editor">Scenario editor</a>
          {!isTeacher && <a href="/sweeps">Stability maps</a>}
          {!isTeacher && <a href="/solves">Linear systems</a>}
          {(isAdmin || isTeacher) && (
            <button type="button" onClick={leave}>
              Sign out
            </button>
          )}
        </nav>
      </header>
      <main class="home">
        {isAdmin && <AdminKeyWarning />}
        <YourCourses />
        <section class="hero">
          <h1>Watch a market find its prices, or find them yourself</h1>
          <p>
            Every seller adjusts her own price, at her own times, on old news of demand. Nobody is in charge, and yet
            the market clears. See when that works, and what breaks it.
          </p>
          <div class="row">
            {offers?.soloGames && (
              <button type="button" class="primary" disabled={action.isBusy} onClick={() => action.run(playAlone)}>
                Play
              </button>
            )}
            {offers?.id && (
              <a class="button" href="/demo">
                Watch the live demo
              </a>
            )}
            {isAdmin && (
              <a class="button" href="#new-market">
                Use your own data
              </a>
            )}
            <CodeForm />
          </div>
          <Problem text={action.error} />
        </section>
        {isAdmin ? <MarketList /> : <KeptCourses />}
        {(isAdmin || offers?.soloGames) && <Games canHost={isAdmin} canPlay={offers?.soloGames ?? false} />}
        {isAdmin && <Courses />}
        <Gallery canStart={isAdmin} />
        {isAdmin ? <NewMarket /> : <SignIn />}
      </main>
    </>
  );
}
