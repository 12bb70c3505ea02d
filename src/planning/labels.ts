import { checkedName } from "./names.js";
import { notFound } from "./store.js";

type Labels = { name?: string; archivedAt?: Date | null };

interface LabelledTable<Row> {
  updateManyAndReturn(query: { where: { id: string }; data: Labels }): PromiseLike<Row[]>;
}

async function relabel<Row>(table: LabelledTable<Row>, what: string, id: string, data: Labels): Promise<Row> {
  const [row] = await table.updateManyAndReturn({ where: { id }, data });
  if (!row) throw notFound(what, id);
  return row;
}

/** `what` is a noun for the table's rows, such as "scenario". */
export function rename<Row>(table: LabelledTable<Row>, what: string, id: string, name: string): Promise<Row> {
  return relabel(table, what, id, { name: checkedName(name) });
}

/** Archiving only hides a row from lists. It can still be read and used by its id. */
export function setArchived<Row>(
  table: LabelledTable<Row>,
  what: string,
  id: string,
  archived: boolean,
): Promise<Row> {
  return relabel(table, what, id, { archivedAt: archived ? new Date() : null });
}
