// Each choice in the panel, as a change to the mapping that the import is given.
import type {
  RowKind,
  SavedMappingFragment,
  TableMappingInput,
  TablePreviewFragment,
  TripColumn,
} from "../generated/graphql.js";

export type PreviewColumn = TablePreviewFragment["columns"][number];

export function headersOf(columns: readonly PreviewColumn[], wanted: TripColumn): string[] {
  return columns.filter(({ column }) => column === wanted).map(({ header }) => header);
}

function withHeaders(mapping: TableMappingInput, column: TripColumn, headers: string[]): TableMappingInput {
  const others = (mapping.columns ?? []).filter((entry) => entry.column !== column);
  return { ...mapping, columns: [...others, { column, headers }] };
}

/** Reads a header as `next`, alone or joined to what holds that now. Whatever it was read as loses it. */
export function withColumn(
  mapping: TableMappingInput,
  columns: readonly PreviewColumn[],
  { header, column }: PreviewColumn,
  next: TripColumn | null,
  join = false,
): TableMappingInput {
  const without = (of: TripColumn): string[] => headersOf(columns, of).filter((other) => other !== header);
  // The preview may not show the last choice yet, so the mapping's own entries lose the header too.
  const others = mapping.columns?.map((entry) => ({
    ...entry,
    headers: entry.headers.filter((other) => other !== header),
  }));
  const freed = column
    ? withHeaders({ ...mapping, columns: others }, column, without(column))
    : { ...mapping, columns: others };
  if (!next) return freed;
  const joined = columns.filter((own) => own.header === header || (join && own.column === next));
  return withHeaders(
    freed,
    next,
    joined.map((own) => own.header),
  );
}

export function withSuggestions(
  mapping: TableMappingInput,
  columns: readonly PreviewColumn[],
): TableMappingInput {
  return columns.reduce(
    (sofar, { header, suggested }) => (suggested ? withHeaders(sofar, suggested, [header]) : sofar),
    mapping,
  );
}

export function withKind(mapping: TableMappingInput, word: string, kind: RowKind): TableMappingInput {
  const others = (mapping.kinds ?? []).filter((entry) => entry.word !== word);
  return { ...mapping, kinds: [...others, { word, kind }] };
}

/** Without the `__typename`s, which an input may not have. */
export function inputOf({ mapping }: SavedMappingFragment): TableMappingInput {
  return {
    columns: mapping.columns?.map(({ column, headers }) => ({ column, headers: [...headers] })),
    kinds: mapping.kinds?.map(({ word, kind }) => ({ word, kind })),
    timeFormat: mapping.timeFormat,
    dateOrder: mapping.dateOrder,
  };
}
