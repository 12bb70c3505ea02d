import { activityNamed } from "../activities.js";
import { type Header, headerAt, sampler } from "./find-header.js";
import type { TableMapping } from "./mapping.js";
import { isBareNumber, looksLikeTime, parseTimeCell } from "./parse-time.js";
import type { TripColumn } from "./shapes.js";
import type { Sheet } from "./sheet.js";

type Columns = NonNullable<TableMapping["columns"]>;

/** The pairs among more columns than this are not worth trying. */
const MOST_COLUMNS = 60;
const ROWS_COMPARED = 300;

function bestPair(positions: number[], rate: (first: number, second: number) => number): number[] {
  const pairs = positions.flatMap((first) =>
    positions.filter((second) => second !== first).map((second) => [first, second]),
  );
  const rated = pairs
    .map((pair) => ({ pair, rating: rate(pair[0], pair[1]) }))
    .filter(({ rating }) => rating > 0);
  return rated.sort((a, b) => b.rating - a.rating)[0]?.pair ?? [];
}

/** Guesses, from their cells, the columns that no header names. A guess is shown to the user and never applied. */
export function suggestColumns(sheet: Sheet, header: Header<TripColumn>): Columns {
  const sample = sampler(sheet, header);
  const rows = sheet.rows.filter(({ number }) => number > header.last).slice(0, ROWS_COMPARED);
  const found = new Map([...header.positions].map(([column, [position]]) => [column, position]));
  const free = (): number[] =>
    [...header.cells.keys()]
      .slice(0, MOST_COLUMNS)
      .filter((position) => ![...found.values()].includes(position) && sample(position).length > 0);
  const share = (position: number, test: (cell: string) => unknown): number =>
    sample(position).filter(test).length / sample(position).length;
  const fillPair = (
    columns: TripColumn[],
    fits: (position: number) => boolean,
    rate: (first: number, second: number) => number,
  ): void => {
    const known = columns.map((column) => found.get(column));
    const agrees = (pair: number[]): boolean =>
      known.every((position, side) => (position ?? pair[side]) === pair[side]);
    const positions = [...free().filter(fits), ...known.flatMap((position) => position ?? [])];
    const pair = bestPair(positions, (first, second) => (agrees([first, second]) ? rate(first, second) : 0));
    for (const [side, position] of pair.entries()) found.set(columns[side], position);
  };

  const timeOf = (cell = ""): number =>
    parseTimeCell(cell, "DAY_FIRST")?.seconds ?? Number(cell.replace(",", ".") || Number.NaN);
  // A trip's own times are the pair that rise within a row and differ most from row to row.
  const rises = (first: number, second: number): number =>
    new Set(
      rows
        .filter(({ cells }) => timeOf(cells[second]) > timeOf(cells[first]))
        .map(({ cells }) => `${cells[first]} ${cells[second]}`),
    ).size /
    (1 + Math.abs(second - first) / 100);
  const isTime = (position: number): boolean => share(position, looksLikeTime) > 0.5;
  fillPair(["start", "end"], isTime, rises);
  fillPair(
    ["start", "end"],
    (position) => share(position, (cell) => isBareNumber(cell) && cell.length > 2) > 0.5,
    rises,
  );

  // A vehicle leaves from where it arrived.
  const follows = (from: number, to: number): number =>
    from > to
      ? 0
      : rows.filter(
          ({ cells }, index) =>
            cells[from] && cells[from] !== cells[to] && cells[from] === rows[index - 1]?.cells[to],
        ).length;
  fillPair(["from", "to"], (position) => !isTime(position), follows);

  const kind = free().find((position) => share(position, activityNamed) > 0.5);
  if (kind !== undefined && !found.has("kind")) found.set("kind", kind);

  const [start, end] = [found.get("start") ?? -1, found.get("end") ?? -1];
  /** The groups of rows under this column, if no two rows of one run at once; else none. */
  const sequences = (position: number): number => {
    const latest = new Map<string, number>();
    for (const { cells } of rows.toSorted((a, b) => timeOf(a.cells[start]) - timeOf(b.cells[start]))) {
      if (!cells[position]) continue;
      if (timeOf(cells[start]) < (latest.get(cells[position]) ?? Number.NEGATIVE_INFINITY)) return 0;
      latest.set(cells[position], timeOf(cells[end]));
    }
    return latest.size < rows.length ? latest.size : 0;
  };
  // There are fewer vehicles than drivers.
  const groupings = free()
    .filter((position) => !isTime(position) && sequences(position) > 1)
    .sort((a, b) => sequences(a) - sequences(b));
  for (const column of ["block", "duty"] as const) {
    const position = found.has(column) ? undefined : groupings.shift();
    if (position !== undefined) found.set(column, position);
  }
  return [...found]
    .filter(([column]) => !header.positions.has(column))
    .map(([column, position]) => ({ column, headers: [headerAt(position, header.cells)] }));
}

/** As --columns and --kinds take them, quoted for a shell. */
export function asFlagValue(pairs: [name: string, value: string][]): string {
  const text = pairs.map((pair) => pair.join("=")).join(",");
  return /^[^"$`\\!]*$/.test(text) ? `"${text}"` : `'${text.replaceAll("'", "'\\''")}'`;
}
