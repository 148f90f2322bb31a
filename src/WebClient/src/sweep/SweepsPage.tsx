import { adminKey } from "../api/keys";
import { count, wholeNumber } from "../format";
import { SignIn } from "../home/SignIn";
import { useTitle } from "../shell/browser";
import { JobList } from "../shell/JobList";
import { IntroPage } from "../shell/parts";
import { NewSweep } from "./NewSweep";
import type { SweepListing } from "./types";

const describe = ({ keys, done, runs }: SweepListing) =>
  `${keys.join(" × ")} · ${done < runs ? `${wholeNumber(done)} of ` : ""}${count(runs, "run")}`;

export function SweepsPage() {
  useTitle("Stability maps");
  return (
    <IntroPage
      title="Where does a market stop settling?"
      lead="Simulate it over a grid of two values, and see how far the paper's conditions are from the edge."
    >
      {adminKey() ? (
        <>
          <NewSweep />
          <JobList title="Your maps" path="/sweeps" describe={describe} />
        </>
      ) : (
        <SignIn />
      )}
    </IntroPage>
  );
}
