import { FaultList } from "../../timetable/fault-list.js";
import { type Fault, InputError } from "../../timetable/input-error.js";
import type { Activity } from "../activities.js";
import { looksLikeMaringa } from "../benchmarks/read-maringa.js";
import { checkImportOptions, type ImportOptions, type InputFile } from "../import-options.js";
import type { ImportWarning } from "../imported.js";
import { openFile } from "../open-file.js";
import { Warnings } from "../warnings.js";
import { dayTypesIn } from "./choose-day.js";
import { chooseSheets } from "./choose-sheets.js";
import { headerAt, sampler } from "./find-header.js";
import { matchKey, type TableMapping } from "./mapping.js";
import { kindWordsIn } from "./read-kinds.js";
import { findTripHeader, readTrips, type TableDay } from "./read-trips.js";
import { TRIP_TABLE, type TripColumn } from "./shapes.js";
import { suggestColumns } from "./suggest-columns.js";
import { readTable } from "./table.js";

const MOST_LISTED = 100;
const SAMPLES = 4;
const LONGEST_SAMPLE = 60;

export interface PreviewColumn {
  /** As a mapping names it. */
  header: string;
  samples: string[];
  /** What it is read as, by its header or by the mapping. */
  column: TripColumn | null;
  /** What its cells look like, if it is not read. */
  suggested: TripColumn | null;
}

/** How a trip table would be read, whether or not it can be. */
export interface TablePreview {
  sheets: string[];
  sheet: string | null;
  /** Null if the table has no header. */
  headerRow: number | null;
  columns: PreviewColumn[];
  kinds: { word: string; rowCount: number; kind: Activity | null }[];
  dayTypes: string[];
  dates: string[];
  /** Null while there are problems. */
  tripCount: number | null;
  problems: Fault[];
  warnings: ImportWarning[];
}

/** Null for a feed or a benchmark file, which has no columns to map. */
export async function previewTable(
  file: InputFile,
  options: ImportOptions = {},
): Promise<TablePreview | null> {
  checkImportOptions(options);
  const warnings = new Warnings();
  const opened = await openFile(file, options.encoding, warnings);
  if (
    opened.kind === "FEED" ||
    (opened.kind === "TEXT" && (/^\s*\{/.test(opened.text) || looksLikeMaringa(opened.text)))
  )
    return null;
  const { mapping = {} } = options;
  const sheet = chooseSheets(opened, options, warnings).trips;
  let day: TableDay | null = null;
  let problems: Fault[] = [];
  try {
    day = readTrips(sheet, options, warnings);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    problems = error.faults;
  }

  const header = findTripHeader(sheet, mapping);
  const table = readTable(sheet, { ...header, twins: [] }, TRIP_TABLE, new FaultList(), new Warnings());
  const sample = sampler(sheet, header);
  const columnAt = new Map(
    [...header.positions].flatMap(([column, positions]) => positions.map((position) => [position, column])),
  );
  const suggestions = suggestColumns(sheet, header).filter(
    ({ column }) => !mapping.columns?.some((given) => given.column === column),
  );
  return {
    sheets:
      opened.kind === "WORKBOOK"
        ? opened.sheets.flatMap(({ name, rows }) => (name && rows.length > 0 ? [name] : []))
        : [],
    sheet: sheet.name,
    headerRow: header.cells.some(Boolean) ? header.last : null,
    columns: [...header.cells.keys()].slice(0, MOST_LISTED).flatMap((position) => {
      const name = headerAt(position, header.cells);
      const samples = [...new Set(sample(position))]
        .slice(0, SAMPLES)
        .map((cell) => [...cell].slice(0, LONGEST_SAMPLE).join(""));
      if (samples.length === 0 && !header.cells[position]) return [];
      const suggested = suggestions.find(({ headers }) => headers.includes(name))?.column ?? null;
      return [{ header: name, samples, column: columnAt.get(position) ?? null, suggested }];
    }),
    kinds: kindWordsIn(table, mapping)
      .slice(0, MOST_LISTED)
      .map(({ word, rows, kind }) => ({ word, rowCount: rows.length, kind })),
    dayTypes: dayTypesIn(table).slice(0, MOST_LISTED),
    dates: day?.dates.slice(0, 4 * MOST_LISTED) ?? [],
    tripCount: day?.trips.length ?? null,
    problems,
    warnings: warnings.list(),
  };
}

/** Whether a saved mapping can be for this table: it names something, and the table has every header that it names. */
export function mappingFits({ columns = [], kinds = [] }: TableMapping, preview: TablePreview): boolean {
  const headers = new Set(preview.columns.map(({ header }) => matchKey(header)));
  // Any table has a third column, so a position says nothing of which one a mapping is for.
  const named = columns
    .flatMap((column) => column.headers)
    .filter((header) => !/^#\d+$/.test(header) || headers.has(matchKey(header)));
  const words = new Set(
    [...preview.kinds.map(({ word }) => word), ...preview.columns.flatMap(({ samples }) => samples)].map(
      matchKey,
    ),
  );
  return named.length > 0
    ? named.every((header) => headers.has(matchKey(header)))
    : kinds.some(({ word }) => words.has(matchKey(word)));
}
