import { plainWord, wordList, wordsIn } from "../text/words.js";
import { matchKey } from "./mapping.js";
import { meansNone, meansSame } from "./marks.js";
import { looksLikeTime } from "./parse-time.js";
import { type ColumnShape, most, type TableShape } from "./shapes.js";
import { ROWS_SEARCHED_FOR_HEADER, type Sheet, type SheetRow } from "./sheet.js";
import { wordsWithoutUnit } from "./units.js";

const ROWS_SAMPLED = 300;
const MOST_COLUMNS = 1000;
const CONNECTORS = wordList("de, da, do, del, of, the, in, at, em, en");

/** The columns that a user has named, as a TableMapping holds them. */
export type GivenColumns<Column extends string> = { column: Column; headers: string[] }[];

export interface Header<Column extends string> {
  /** Of its first and last rows. Both are 0 where the table has no header. */
  first: number;
  last: number;
  cells: string[];
  /** The cells of several columns are joined only where a mapping asks for it. */
  positions: Map<Column, number[]>;
  /** Positions whose header and cells are as good as those of one that was taken. */
  twins: number[];
  /** Positions whose header is a column's, but whose cells are not. */
  misfits: Map<Column, number>;
  /** Headers that the mapping names and the row lacks. */
  absent: string[];
}

type HeaderRow = Pick<Header<string>, "first" | "last" | "cells">;

/** The ways to read a header, which may carry a unit or a hint: "Hora de início (hh:mm)". */
function readingsOf(cell: string): string[] {
  const joined = (words: string[]): string[] => [
    words.join(""),
    words.filter((word) => !CONNECTORS.includes(word)).join(""),
  ];
  return [...new Set([...joined(wordsIn(cell)), ...joined(wordsWithoutUnit(cell))])].filter(Boolean);
}

const ranks = new WeakMap<string[], Map<string, number>>();

/** How early in the list the header comes, or -1. */
function rankIn(headers: string[], readings: string[]): number {
  const rankOf =
    ranks.get(headers) ??
    new Map([...headers.entries()].map(([rank, word]) => [word, rank] as const).reverse());
  ranks.set(headers, rankOf);
  return readings.map((word) => rankOf.get(word)).find((rank) => rank !== undefined) ?? -1;
}

/** How many of a row's cells name a column of the table. */
export function headerScore(
  cells: string[],
  shape: TableShape<string>,
  given: GivenColumns<string> = [],
): number {
  const mapped = new Set(given.flatMap(({ headers }) => headers.map(matchKey)));
  const lists = Object.values(shape.columns).flatMap(({ headers, doubtful, paired }) => [
    headers,
    doubtful?.headers ?? headers,
    paired ?? headers,
  ]);
  return [...new Set(cells.slice(0, MOST_COLUMNS))].filter((cell) => {
    const readings = readingsOf(cell);
    return (
      mapped.has(matchKey(cell.slice(0, 200))) || lists.some((headers) => rankIn(headers, readings) >= 0)
    );
  }).length;
}

function positionOf(header: string, cells: string[]): number {
  const exact = cells.indexOf(header);
  const numbered = /^#\d+$/.test(header) ? Number(header.slice(1)) - 1 : -1;
  if (exact >= 0 || numbered >= 0) return exact >= 0 ? exact : numbered < cells.length ? numbered : -1;
  return cells.findIndex((cell) => matchKey(cell) === matchKey(header));
}

/** The name by which a mapping can ask for a column. */
export function headerAt(position: number, cells: string[]): string {
  const cell = cells[position];
  return cell && cell.length <= 200 && positionOf(cell, cells) === position ? cell : `#${position + 1}`;
}

/** Cells that say something, from rows spread over the whole table. */
export function sampler(sheet: Sheet, { last, cells: headers }: HeaderRow): (position: number) => string[] {
  const step = Math.ceil(sheet.rows.length / ROWS_SAMPLED);
  const rows = sheet.rows.filter(({ number }, index) => number > last && index % step === 0);
  const says = (cell: string | undefined, position: number): boolean =>
    !!cell && cell !== headers[position] && !meansNone(cell) && !meansSame(cell);
  return (position) => {
    const sampled = rows.map(({ cells }) => cells[position]).filter((cell) => says(cell, position));
    if (sampled.length > 0 || step === 1) return sampled;
    const found = sheet.rows.find(({ number, cells }) => number > last && says(cells[position], position));
    return found ? [found.cells[position]] : [];
  };
}

function resolve<Column extends string>(
  sheet: Sheet,
  row: HeaderRow,
  shape: TableShape<Column>,
  given: GivenColumns<Column>,
): Header<Column> {
  const header: Header<Column> = { ...row, positions: new Map(), twins: [], misfits: new Map(), absent: [] };
  for (const { column, headers } of given) {
    const positions = headers.map((name) => positionOf(name, row.cells));
    header.absent.push(...headers.filter((_, index) => positions[index] < 0));
    if (positions.length > 0 && !positions.includes(-1)) header.positions.set(column, positions);
  }
  const taken = new Set([...header.positions.values()].flat());
  const readings = row.cells.slice(0, MOST_COLUMNS).map(readingsOf);
  const sample = sampler(sheet, row);
  const named = (headers: string[] = []): number[] =>
    [...readings.keys()]
      .filter((position) => rankIn(headers, readings[position]) >= 0)
      .sort((a, b) => rankIn(headers, readings[a]) - rankIn(headers, readings[b]));
  const isFree = (position: number): boolean => !taken.has(position);
  const take = (column: Column, position: number): void => {
    header.positions.set(column, [position]);
    taken.add(position);
  };

  // Better to say which cells of a required column are wrong than that it is missing, unless the times are elsewhere.
  const isNeeded = (column: Column): boolean =>
    shape.required.some(([first]) => first === column) &&
    [...readings.keys()].filter((position) => isFree(position) && most(looksLikeTime)(sample(position)))
      .length < (column === "start" ? 2 : 1);

  const candidates = new Map<Column, number[]>();
  for (const [column, { headers, holds, doubtful, paired }] of Object.entries(shape.columns) as [
    Column,
    ColumnShape,
  ][]) {
    if (given.some((entry) => entry.column === column)) continue;
    const fits = (position: number): boolean =>
      sample(position).length > 0 && (holds?.(sample(position)) ?? true);
    const pair = named(paired);
    const fitting = [
      ...named(headers).filter(fits),
      ...named(doubtful?.headers).filter(
        (position) => sample(position).length > 0 && doubtful?.holds(sample(position)),
      ),
      ...(pair.length === 2 ? pair.filter(fits) : []),
      ...named(headers).filter((position) => sample(position).length === 0),
    ].filter(isFree);
    candidates.set(column, fitting);
    const best = preferred(fitting, row.cells, sample);
    const [misfit] = named(headers).filter(isFree);
    if (best !== undefined) take(column, best);
    else if (misfit !== undefined && isNeeded(column)) take(column, misfit);
    else if (misfit !== undefined) header.misfits.set(column, misfit);
  }
  for (const [column, position] of header.misfits) if (!isFree(position)) header.misfits.delete(column);
  for (const [column, fitting] of candidates) {
    const word = matchKey(row.cells[header.positions.get(column)?.[0] ?? -1] ?? "");
    header.twins.push(
      ...fitting.filter((position) => isFree(position) && matchKey(row.cells[position]) === word),
    );
  }
  return header;
}

/** Headers that may hold a few kinds of shift, or their hours, where another column names each duty. */
const GROUPING_HEADERS = wordList("jornada, escala");

function preferred(
  fitting: number[],
  headers: string[],
  sample: (position: number) => string[],
): number | undefined {
  const [first, second] = fitting;
  if (second === undefined || !GROUPING_HEADERS.includes(plainWord(headers[first]))) return first;
  return new Set(sample(second)).size > new Set(sample(first)).size ? second : first;
}

/** "Start" above "Time" and "Place", where the upper cell spans both columns. */
function stacked(upper: SheetRow, lower: SheetRow): HeaderRow {
  let spanning = "";
  const cells = Array.from({ length: Math.max(upper.cells.length, lower.cells.length) }, (_, position) => {
    const [above = "", below = ""] = [upper.cells[position], lower.cells[position]];
    spanning = below ? above || spanning : "";
    return [...new Set([above || spanning, below])].join(" ").trim();
  });
  return { first: upper.number, last: lower.number, cells };
}

/** With no name to go by: the row above the first that has a time, or else the first of the widest. */
function headerByLayout(early: SheetRow[]): HeaderRow {
  const width = ({ cells }: SheetRow): number => cells.filter(Boolean).length;
  const isData = ({ cells }: SheetRow): boolean =>
    cells.filter((cell) => looksLikeTime(cell) || /^[\d.,]+$/.test(cell)).length > 1;
  const firstData = early.findIndex(isData);
  const above = firstData < 0 ? early : early.slice(0, firstData);
  const widest = above.reduce<SheetRow | undefined>(
    (best, row) => (best && width(best) >= width(row) ? best : row),
    undefined,
  );
  if (widest && (firstData < 0 || width(widest) > 1))
    return { first: widest.number, last: widest.number, cells: widest.cells };
  const last = widest?.number ?? 0;
  return { first: last && last + 1, last, cells: early[firstData]?.cells.map(() => "") ?? [] };
}

export function lacks<Column extends string>(
  { positions }: Header<Column>,
  { required }: TableShape<Column>,
): Column[] {
  return required
    .filter((choices) => !choices.some((column) => positions.has(column)))
    .map(([first]) => first);
}

/**
 * Of the early rows that name every required column, the one that names most; titles may stand above it.
 * If there is none, the row that is most likely meant as the header.
 */
export function findHeader<Column extends string>(
  sheet: Sheet,
  shape: TableShape<Column>,
  given: GivenColumns<Column> = [],
): Header<Column> {
  const early = sheet.rows.slice(0, ROWS_SEARCHED_FOR_HEADER);
  const singles = early.map(({ number, cells }) => ({ first: number, last: number, cells }));
  const doubles = early
    .slice(1)
    .flatMap((lower, index) =>
      headerScore(lower.cells, shape, given) > 0 && !lower.cells.some((cell) => /\d/.test(cell))
        ? [stacked(early[index], lower)]
        : [],
    );
  const scored = [...singles, ...doubles]
    .map((row) => ({ row, score: headerScore(row.cells, shape, given) }))
    .filter(({ score }) => score > 1 || (score > 0 && shape.required.length === 1))
    .sort((a, b) => b.score - a.score);
  for (const { row } of scored) {
    const header = resolve(sheet, row, shape, given);
    if (lacks(header, shape).length + header.absent.length === 0) return header;
  }
  return resolve(sheet, scored[0]?.row ?? headerByLayout(early), shape, given);
}

export function hasHeader(
  sheet: Sheet,
  shape: TableShape<string>,
  given: GivenColumns<string> = [],
): boolean {
  return sheet.rows.length > 0 && lacks(findHeader(sheet, shape, given), shape).length === 0;
}
