import { useEffect, useState } from "preact/hooks";
import { Menu, Panel } from "../shell/parts";
import { Buyers } from "./Buyers";
import type { Json } from "./document";
import { Editing, useEditing } from "./editing";
import { NumberField, TextField } from "./fields";
import { Goods } from "./Goods";
import { PreviewPane } from "./PreviewPane";
import { SellerFields } from "./SellerFields";
import { Shocks } from "./Shocks";
import { usePreview } from "./usePreview";

const mostUndone = 100;

function Basics() {
  const { get, set } = useEditing();
  const score = get(["game"]) ? String(get(["game", "score"]) ?? "balance") : "";
  return (
    <Panel title="The market" class="stack">
      <div class="fields">
        <TextField path={["name"]} label="Title" otherwise="Market" />
        <NumberField path={["days"]} label="Length, in days" otherwise={score ? "180" : "No end"} />
        <NumberField path={["daysPerSecond"]} label="Days a second" otherwise={score ? "1" : "5"} />
        <NumberField path={["seed"]} label="Seed of its chance" otherwise="1" />
        <Menu
          label="It is"
          value={score}
          onChange={(kind) => (kind ? set(["game", "score"], kind) : set(["game"], undefined))}
          options={[
            ["", "A market to watch"],
            ["balance", "A game of balancing stock"],
            ["revenue", "A game of earning revenue"],
          ]}
        />
        {score && <NumberField path={["game", "priceBand"]} label="Players may multiply a price by" otherwise="5" />}
      </div>
      <TextField path={["description"]} label="What to watch for" />
    </Panel>
  );
}

export function Editor({ first }: { first: Json }) {
  const [versions, setVersions] = useState([first]);
  const scenario = versions.at(-1) as Json;
  const previewed = usePreview(scenario);
  const replace = (next: Json) => setVersions([...versions.slice(-mostUndone), next]);
  useEffect(() => {
    // Browsers limit how often this may be done.
    const timer = setTimeout(() => history.replaceState({ scenario }, ""), 300);
    return () => clearTimeout(timer);
  }, [scenario]);
  return (
    <Editing.Provider value={{ scenario, replace, fault: previewed.error?.fault }}>
      <main class="editor">
        <div class="stack">
          <div class="row">
            <h1>Scenario editor</h1>
            <button type="button" disabled={versions.length < 2} onClick={() => setVersions(versions.slice(0, -1))}>
              Undo
            </button>
            <button
              type="button"
              class="to-preview"
              onClick={() => document.getElementById("preview")?.scrollIntoView()}
            >
              To the preview
            </button>
          </div>
          <Basics />
          <Goods />
          <Buyers />
          <Panel title="All sellers" hint="A good's own rules go before these." class="stack">
            <SellerFields path={["sellers"]} isException={false} />
          </Panel>
          <Shocks />
        </div>
        <PreviewPane scenario={scenario} {...previewed} />
      </main>
    </Editing.Provider>
  );
}
