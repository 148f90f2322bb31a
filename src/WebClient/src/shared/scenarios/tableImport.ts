import { editorKey } from "../access/keys";
import { call } from "../api/client";
import type { QueryOf } from "../api/operations";
import type { ColumnList, Draft, RuleKind } from "../api/types";
import { defaultRule } from "./rules";
import { withinUploadLimit } from "./uploads";

type ImportQuery = Required<QueryOf<"post", "/api/import">>;

/** What the user has said about her table. An empty text leaves the choice to the server. */
export interface TableChoices {
  as: ImportQuery["as"];
  budget: string;
  rho: string;
  rule: RuleKind;
  decimal: ImportQuery["decimal"] | "";
  supply: string;
  buyers: string;
  /** The goods to take from a table with a row per purchase. */
  goods: string;
  sheet: string;
  transpose: boolean;
  noHeader: boolean;
  negativesAsZero: boolean;
  /** The columns that are not goods. */
  leftOut: string[];
  /** For a table with a row per purchase, the positions of its buyers, goods and amounts. Otherwise empty. */
  long: number[];
}

export const firstChoices: TableChoices = {
  as: "spending",
  budget: "",
  rho: "-1",
  rule: defaultRule,
  decimal: "",
  supply: "",
  buyers: "",
  goods: "",
  sheet: "",
  transpose: false,
  noHeader: false,
  negativesAsZero: false,
  leftOut: [],
  long: [],
};

export function isGoodColumn(name: string, choices: TableChoices): boolean {
  return !choices.leftOut.includes(name) && name !== choices.budget;
}

export function readColumns(file: File, { transpose, noHeader, sheet }: TableChoices): Promise<ColumnList> {
  return call("post", "/api/import/columns", {
    key: editorKey(),
    query: { transpose, "no-header": noHeader, sheet, file: file.name },
    file: withinUploadLimit(file),
  });
}

export function importTable(file: File, table: ColumnList, choices: TableChoices): Promise<Draft> {
  const goods = table.columns.map(({ name }) => name).filter((name) => isGoodColumn(name, choices));
  const isLong = choices.long.length > 0;
  if (!isLong && goods.length === 0) throw new Error("Tick at least one column as a good.");
  if (new Set(choices.long).size < choices.long.length) throw new Error("Choose three different columns.");
  // Naming the goods tells the server that a table which looks long is not.
  const namesGoods = choices.leftOut.length > 0 || table.longColumns.length > 0;
  const goodColumns = namesGoods ? goods.join(",") : undefined;
  return call("post", "/api/import", {
    key: editorKey(),
    query: {
      as: choices.as,
      budget: choices.budget,
      rho: choices.as === "needs" ? undefined : choices.rho.replace(",", "."),
      rule: choices.rule,
      decimal: choices.decimal || undefined,
      supply: choices.supply,
      buyers: choices.buyers,
      sheet: choices.sheet,
      transpose: choices.transpose,
      "no-header": choices.noHeader,
      "negatives-as-zero": choices.negativesAsZero || undefined,
      goods: isLong ? choices.goods : goodColumns,
      long: choices.long.join(","),
      file: file.name,
    },
    file: withinUploadLimit(file),
  });
}
