import type { ColumnList } from "../api/types";
import { count } from "../format/numbers";
import { Menu } from "../ui/choices";
import type { TableChoices } from "./tableImport";

interface Props {
  table: ColumnList;
  choices: TableChoices;
  onChange: (change: Partial<TableChoices>) => void;
}

const labels = ["Column of buyers", "Column of goods", "Column of amounts"];

/** Says whether the table has a row for each purchase, where it could. */
export function LongSwitch({ table, choices, onChange }: Props) {
  if (choices.transpose || table.allColumns.length < labels.length) return null;
  const isLong = choices.long.length > 0;
  const likeliest = table.longColumns.length > 0 ? table.longColumns : [1, 2, 3];
  return (
    <label class="inline">
      <input type="checkbox" checked={isLong} onChange={() => onChange({ long: isLong ? [] : likeliest })} />
      My table has a row for each purchase
    </label>
  );
}

/** Chooses the columns of buyers, goods and amounts, each shown with its first cells. */
export function LongColumns({ table, choices, onChange }: Props) {
  const options = table.allColumns.map(
    ({ name, cells }, index) => [`${index + 1}`, `${name || `Column ${index + 1}`}: ${cells.join(" · ")}`] as const,
  );

  function choose(role: number, position: string): void {
    onChange({ long: choices.long.map((chosen, index) => (index === role ? Number(position) : chosen)) });
  }

  return (
    <>
      <p>The table has {count(table.rowCount, "row")}. Rows with the same buyer and good are added up.</p>
      <div class="fields">
        {labels.map((label, role) => (
          <Menu
            key={label}
            label={label}
            value={`${choices.long[role]}`}
            options={options}
            onChange={(position) => choose(role, position)}
          />
        ))}
        <label>
          Goods to take, if not all
          <input
            placeholder="1..100, or names"
            value={choices.goods}
            onInput={(event) => onChange({ goods: event.currentTarget.value })}
          />
        </label>
      </div>
    </>
  );
}
