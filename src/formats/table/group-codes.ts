// The codes that group rows: blocks and duties, and the depots within which they are numbered.
import { groupBy } from "../../timetable/collections.js";
import { findOverlaps } from "../../timetable/overlaps.js";
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import { byTime } from "../../timetable/time-of-day.js";
import { isInterlude } from "../activities.js";
import { plainWord } from "../text/words.js";
import type { Warnings } from "../warnings.js";
import { COLUMNS_OPTION } from "./mapping.js";
import { PLACE_TABLE } from "./shapes.js";
import type { TripRow, TripTable } from "./trip-rows.js";

type Grouping = "block" | "duty";

const NOUNS = {
  block: say("blocks", "blocos"),
  duty: say("duties", "jornadas"),
  place: say("places", "locais"),
  vehicleKind: say("kinds of vehicle", "tipos de veículo"),
};

function groupsOf(rows: TripRow[], field: Grouping): TripRow[][] {
  const work = rows.filter((trip) => trip[field] && !isInterlude(trip.activity));
  return [...groupBy(work, (trip) => trip[field]).values()];
}

/** Spreadsheets write long numbers as 1.23E+11. That is undone if no digit was lost, since it can merge two codes. */
export function restoreCodes(table: TripTable): void {
  const why = say(
    "is a code that a spreadsheet rounded; format the column as text",
    "é um código que a planilha arredondou; formate a coluna como texto",
  );
  for (const row of table.rows) {
    for (const column of ["id", "block", "duty", "from", "to"] as const) {
      const [cell, decimals = "", exponent] = /^\d(?:[.,](\d+))?e\+(\d\d)$/i.exec(row.values[column]) ?? [];
      if (cell === undefined) continue;
      const code = Number(cell.replace(",", "."));
      if (decimals.length >= Number(exponent) && Number.isSafeInteger(code))
        row.values[column] = String(code);
      else table.refuse(row, column, "INVALID_VALUE", why);
    }
  }
}

/** A printed sheet names a block or a duty only on its first row. */
export function fillDown(table: TripTable, rows: TripRow[], warnings: Warnings): void {
  for (const field of ["block", "duty"] as const) {
    const heads = rows.filter((trip) => trip[field]);
    const isBlank = (trip: TripRow): boolean => table.cell(trip.row, field) === "";
    const follows = (trip: TripRow, index: number): boolean => {
      const above = rows[index - 1];
      if (!above || (trip.start < above.end && above.start - trip.start < 12 * 3600)) return false;
      return !!above[field] || isBlank(above);
    };
    const blanks = rows.flatMap((trip, index) => (isBlank(trip) ? [index] : []));
    const headsWithBlanks = blanks.filter((index) => rows[index - 1]?.[field]).length;
    const connects = blanks.every(
      (index) => rows[index].from !== "" && rows[index].from === rows[index - 1]?.to,
    );
    const namedOnce = new Set(heads.map((trip) => trip[field])).size === heads.length;
    // One duty and the rows after it may simply be work that nobody has been given.
    const isPattern = headsWithBlanks > 1 || (headsWithBlanks === 1 && field === "block" && connects);
    if (!namedOnce || !isPattern || !blanks.every((index) => follows(rows[index], index))) continue;
    for (const index of blanks) rows[index][field] = rows[index - 1][field] ?? null;
    const message = say(
      "{label}: column {heading} names each of its {nouns} once, so its empty cells were read as the same as the cell above. Type - for none.",
      "{label}: a coluna {heading} traz cada código uma só vez ({nouns}), e as células vazias foram lidas como iguais à de cima. Digite - para nenhum.",
      { label: table.label, heading: quoted(table.heading(field)), nouns: NOUNS[field] },
    );
    warnings.add("CELLS_FILLED_DOWN", message);
  }
}

/** A look-up that finds an empty cell gives 0, and people type x or 9999. Each could be a duty's own code too. */
export function clearPlaceholderDuties(table: TripTable, rows: TripRow[], warnings: Warnings): void {
  const duties = groupBy(rows, ({ duty }) => duty ?? "");
  const countsFromZero = [...duties.keys()].some((code) => Number(code) === 1);
  for (const [code, own] of duties) {
    const isZero = /^0+$/.test(code);
    if (!isZero && !/^(?:x+|9{3,})$/i.test(code)) continue;
    if (findOverlaps(own).length === 0 && (!isZero || countsFromZero)) continue;
    for (const trip of own) trip.duty = null;
    const message = say(
      "{label}: the duty {code} was read as no duty. If it is one, map duty to its column with {option}.",
      "{label}: a jornada {code} foi lida como nenhuma. Se for uma jornada, mapeie duty para a sua coluna com {option}.",
      { label: table.label, code: quoted(code), option: COLUMNS_OPTION },
    );
    warnings.add("MARKS_READ", message);
  }
}

const depotsOf = (group: TripRow[]): Set<string> => new Set(group.flatMap(({ depot }) => depot || []));

/** Whether one vehicle or driver could do these rows, going on from each depot's work where it ends. */
function isOneSequence(group: TripRow[]): boolean {
  const sorted = group.filter(({ depot }) => depot).sort(byTime);
  const carriesOn = sorted.every(
    (trip, index) =>
      index === 0 || trip.depot === sorted[index - 1].depot || trip.from === sorted[index - 1].to,
  );
  return carriesOn && findOverlaps(group).length === 0;
}

/**
 * Each garage may number its duties and blocks from 1. One duty that takes buses from two garages looks much the
 * same, and must stay whole to be judged; so numbers are a garage's own only where sharing them is the rule.
 */
function areNumberedByDepot(groups: TripRow[][]): boolean {
  const shared = groups.filter((group) => depotsOf(group).size > 1);
  if (shared.every(isOneSequence)) return false;
  if (shared.some((group) => findOverlaps(group).length > 0)) return true;
  const sizes = groupBy(
    groups.flatMap((group) => [...depotsOf(group)]),
    (depot) => depot,
  );
  const involved = new Set(shared.flatMap((group) => [...depotsOf(group)]));
  return 2 * shared.length > Math.min(...[...involved].map((depot) => sizes.get(depot)?.length ?? 0));
}

/** Brazilian operators number the cars of each line from 1. */
function areNumberedByRoute(groups: TripRow[][]): boolean {
  const clashing = groups.filter((group) => findOverlaps(group).length > 0);
  const apart = (group: TripRow[]): boolean =>
    group.every(({ route }) => route) &&
    [...groupBy(group, ({ route }) => route).values()].every((own) => findOverlaps(own).length === 0);
  return clashing.length > 1 && clashing.every(apart);
}

/** Tells apart the blocks and duties that share a number, unless a mapping has said what their code is. */
export function qualifyCodes(
  table: TripTable,
  rows: TripRow[],
  mapped: Set<string>,
  warnings: Warnings,
): void {
  // An "area" that changes along a block is a fare zone, not a garage.
  const isDoubtful =
    !mapped.has("depot") && !PLACE_TABLE.columns.depot.headers.includes(plainWord(table.heading("depot")));
  if (
    isDoubtful &&
    groupsOf(rows, "block").some((group) => depotsOf(group).size > 1 && isOneSequence(group))
  ) {
    for (const trip of rows) trip.depot = null;
    const message = say(
      "{label}: column {heading} changes along a block, so it was not read as a depot.",
      "{label}: a coluna {heading} muda ao longo de um bloco e não foi lida como garagem.",
      {
        label: table.label,
        heading: quoted(table.heading("depot")),
      },
    );
    warnings.add("COLUMNS_IGNORED", message);
  }
  for (const field of ["block", "duty"] as const) {
    const groups = mapped.has(field) ? [] : groupsOf(rows, field);
    const within = areNumberedByDepot(groups)
      ? "depot"
      : field === "block" && areNumberedByRoute(groups)
        ? "route"
        : null;
    if (!within) continue;
    const shared = new Set(
      groups
        .filter((group) => new Set(group.flatMap((trip) => trip[within] || [])).size > 1)
        .map(([first]) => first[field]),
    );
    const codes = new Set<string>();
    for (const trip of rows.filter((candidate) => shared.has(candidate[field]) && candidate[within])) {
      trip[field] = `${trip[within]}-${trip[field]}`;
      codes.add(trip[field]);
    }
    const message = say(
      "{label}: the same number under another {within} was read as another of the {nouns}: {codes}. If it is the same one, map {field} to its one column with {option}.",
      "{label}: o mesmo número com outro valor em {within} foi lido como outro código ({nouns}): {codes}. Se for o mesmo, mapeie {field} só para a sua coluna com {option}.",
      {
        label: table.label,
        within: quoted(table.heading(within)),
        nouns: NOUNS[field],
        codes,
        field,
        option: COLUMNS_OPTION,
      },
    );
    warnings.add("CODES_QUALIFIED", message);
  }
}

/** "Centro" and "centro", or 7, 007 and 7.0, are kept apart, but are seldom meant to be. */
export function warnOfLookalikes(
  label: Phrase,
  field: keyof typeof NOUNS,
  codes: (string | null | undefined)[],
  warnings: Warnings,
): void {
  const looks = (code: string): string =>
    code
      .normalize("NFKD")
      .toLowerCase()
      .replace(/[\p{M}\s]/gu, "")
      .replace(/^'?0*(\d{1,15})(?:[.,]0+)?$/, "$1");
  const alike = [...groupBy(new Set(codes.flatMap((code) => code || [])), looks).values()]
    .filter(({ length }) => length > 1)
    .flat();
  if (alike.length === 0) return;
  const message = say(
    "{label}: these look alike, but were read as different {nouns}: {alike}.",
    "{label}: estes códigos se parecem, mas foram lidos como {nouns} diferentes: {alike}.",
    { label, nouns: NOUNS[field], alike },
  );
  warnings.add("SIMILAR_CODES", message);
}
