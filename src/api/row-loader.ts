import type { FindRows, KeyedRows, KeyedTable } from "../db/find-rows.js";
import { isStorableText } from "../planning/text.js";
import { sharedBatches } from "./shared-batch.js";

export type LoadRow = <Table extends KeyedTable>(
  table: Table,
  key: string,
) => Promise<KeyedRows[Table] | null>;

/** Whatever rows the requests in progress are waiting for, from whichever tables, come in one statement. */
export function createRowLoader(findRows: FindRows): LoadRow {
  const loader = sharedBatches((names) =>
    findRows(
      names.map((name) => {
        const space = name.indexOf(" ");
        return { table: name.slice(0, space) as KeyedTable, key: name.slice(space + 1) };
      }),
    ),
  );
  // Text that PostgreSQL refuses would fail other requests' keys with it.
  return ((table, key) =>
    isStorableText(key) ? loader.load(`${table} ${key}`) : Promise.resolve(null)) as LoadRow;
}
