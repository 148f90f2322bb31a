import { type Json, type Path, valueAt } from "../../shared/scenarios/json";
import { useEditing } from "./editing";
import { NameField, NumberField, TextField } from "./fields";
import { ItemList } from "./ItemList";
import { allGoodNames, renamed, unusedName } from "./names";
import { SellerFields } from "./SellerFields";

export function GoodFields({ path }: { path: Path }) {
  const { fault } = useEditing();
  return (
    <>
      <div class="fields">
        <NameField path={[...path, "name"]} kind="good" />
        <TextField path={[...path, "icon"]} label="Icon, such as an emoji" otherwise="A crate" />
        <NumberField path={[...path, "supply"]} label="Supply a day" otherwise="1" />
        <NumberField path={[...path, "price"]} label="Opening price" otherwise="From the budgets" />
        <NumberField
          path={[...path, "capacity"]}
          label="Units that the warehouse holds"
          otherwise="120 days of supply"
        />
        <NumberField path={[...path, "stock"]} label="Opening stock" otherwise="Half of that" />
      </div>
      <details
        ref={(details) => {
          if (details && fault?.path.includes("seller")) details.open = true;
        }}
      >
        <summary>Rules for this seller alone</summary>
        <div class="stack">
          <SellerFields path={[...path, "seller"]} isException />
        </div>
      </details>
    </>
  );
}

export function Goods() {
  const { scenario } = useEditing();
  const newGood = () => ({ name: unusedName("good", allGoodNames(scenario)) });
  const nameOf = (good: Json) => String(valueAt(good, ["name"]));
  return (
    <ItemList
      list="goods"
      title="Goods"
      hint={
        "Each has one seller. Add a new good to some buyer's list, or nobody will buy it. " +
        "Removing one removes its shocks."
      }
      describe={(good) => `${nameOf(good)} · ${valueAt(good, ["supply"]) ?? 1} a day`}
      additions={[{ label: "Add a good", make: newGood }]}
      release={(good) => renamed(scenario, "good", nameOf(good))}
    >
      {(path) => <GoodFields path={path} />}
    </ItemList>
  );
}
