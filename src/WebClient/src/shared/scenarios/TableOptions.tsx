import type { ColumnList } from "../api/types";
import { count } from "../format/numbers";
import { Menu, optionsFrom } from "../ui/choices";
import { LongColumns, LongSwitch } from "./LongColumns";
import { rules } from "./rules";
import { isGoodColumn, type TableChoices } from "./tableImport";

interface Props {
  table: ColumnList;
  choices: TableChoices;
  onChange: (change: Partial<TableChoices>) => void;
}

const cellText = (cell: string) => (cell.length > 9 ? `${cell.slice(0, 8)}…` : cell);

function GoodColumns({ table, choices, onChange }: Props) {
  const { leftOut } = choices;

  function toggle(name: string): void {
    onChange({ leftOut: leftOut.includes(name) ? leftOut.filter((other) => other !== name) : [...leftOut, name] });
  }

  function toggleAll(): void {
    onChange({ leftOut: leftOut.length > 0 ? [] : table.columns.map(({ name }) => name) });
  }

  return (
    <>
      <fieldset class="columns">
        <legend>
          The table has {count(table.rowCount, "buyer")}. Untick the columns that are not goods, such as codes, ages and
          incomes.
        </legend>
        {table.columns.map(({ name, cells }) => (
          <label key={name}>
            <input
              type="checkbox"
              checked={isGoodColumn(name, choices)}
              disabled={name === choices.budget}
              onChange={() => toggle(name)}
            />
            <span>
              {name} <small>{cells.map(cellText).join(" · ")}</small>
            </span>
          </label>
        ))}
      </fieldset>
      <div class="row">
        <button type="button" onClick={toggleAll}>
          {leftOut.length > 0 ? "Tick all" : "Untick all"}
        </button>
      </div>
    </>
  );
}

export function TableOptions({ table, choices, onChange }: Props) {
  return (
    <>
      <LongSwitch table={table} choices={choices} onChange={onChange} />
      {choices.long.length > 0 ? (
        <LongColumns table={table} choices={choices} onChange={onChange} />
      ) : (
        <GoodColumns table={table} choices={choices} onChange={onChange} />
      )}
      <div class="fields">
        <label>
          Buyers to take, if not all
          <input
            placeholder="1..15, or names"
            value={choices.buyers}
            onInput={(event) => onChange({ buyers: event.currentTarget.value })}
          />
        </label>
        <Menu
          label="The numbers are"
          value={choices.as}
          onChange={(as) => onChange({ as })}
          options={[
            ["spending", "Money spent, or budget shares"],
            ["weights", "How much each good is liked"],
            ["needs", "Units needed together"],
          ]}
        />
        <Menu
          label="Each buyer's budget is"
          value={choices.budget}
          onChange={(budget) => onChange({ budget })}
          options={[
            ["", choices.as === "spending" ? "The sum of her spending" : "The same for all"],
            ...table.columns.map(({ name }) => [name, `Column ${name}`] as const),
          ]}
        />
        <Menu
          label="Sellers follow"
          value={choices.rule}
          onChange={(rule) => onChange({ rule })}
          options={optionsFrom(rules, ({ tableLabel }) => tableLabel)}
        />
        <label>
          ρ: below 0 complements, above 0 substitutes
          <input
            value={choices.rho}
            disabled={choices.as === "needs"}
            onInput={(event) => onChange({ rho: event.currentTarget.value })}
          />
        </label>
        <label>
          Supply per day, where not 1
          <input
            placeholder="bread=9,milk=18"
            value={choices.supply}
            onInput={(event) => onChange({ supply: event.currentTarget.value })}
          />
        </label>
        <Menu
          label="A negative cell"
          value={choices.negativesAsZero ? "true" : ""}
          onChange={(value) => onChange({ negativesAsZero: value === "true" })}
          options={[
            ["", "Is a mistake"],
            ["true", "Counts as 0"],
          ]}
        />
        <Menu
          label="Decimal mark"
          value={choices.decimal}
          onChange={(decimal) => onChange({ decimal })}
          options={[
            ["", "As the table shows"],
            ["point", "Point: 1,234.5"],
            ["comma", "Comma: 1.234,5"],
          ]}
        />
      </div>
    </>
  );
}
