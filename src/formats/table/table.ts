import type { ErrorCode } from "../../timetable/error-codes.js";
import type { FaultList } from "../../timetable/fault-list.js";
import { type InputError, refusal } from "../../timetable/input-error.js";
import { firstFew, type Phrase, quoted, say } from "../../timetable/phrase.js";
import type { Warnings } from "../warnings.js";
import { type Header, lacks } from "./find-header.js";
import { isDash, isFormulaError, meansNone, meansSame } from "./marks.js";
import type { TableShape } from "./shapes.js";
import { rowOrigin, type Sheet, type SheetRow } from "./sheet.js";

export interface TableRow<Column extends string> {
  source: SheetRow;
  /** For messages: "day.csv, row 12". */
  origin: Phrase;
  /** Empty where the cell is, or says "none", or the column is absent. */
  values: Record<Column, string>;
}

export interface Table<Column extends string> {
  label: Phrase;
  rows: TableRow<Column>[];
  has(column: Column): boolean;
  heading(column: Column): string;
  /** The cell as it was typed. */
  cell(row: TableRow<Column>, column: Column): string;
  /** Records a fault that names the file, row, column and value. */
  refuse(row: TableRow<Column>, column: Column, code: ErrorCode, why: Phrase): void;
}

export const NEEDS_VALUE = say("needs a value", "precisa de um valor");
const TOTAL = /^(grand |sub)?(tota(l|is|ls|les)|soma|suma|summe|gesamt)( geral| general)?:?$/i;
/** A line drawn across the table, or the form of a time. A unit such as "s" is not skipped: it changes the figures. */
const RULE_OR_HINT = /^(:?[-–—=_]+:?|[([]?hh?:mm(:ss)?[)\]]?)?$/i;

export function cellFault(origin: Phrase, column: string, value: string, why: Phrase): Phrase {
  return say("{origin}, column {column}: {value} {why}.", "{origin}, coluna {column}: {value} {why}.", {
    origin,
    column: quoted(column),
    value: value === "" ? say("the empty cell", "a célula vazia") : quoted(value),
    why,
  });
}

/** Why a sheet is not a table of this shape. `advice` follows it. */
export function missingHeader(
  sheet: Sheet,
  header: Header<string>,
  shape: TableShape<string>,
  advice: Phrase | "" = "",
): InputError {
  const { label, rows } = sheet;
  if (rows.length === 0)
    return refusal("EMPTY_FILE", say("{label} is empty.", "{label} está vazio.", { label }));
  const shown = header.cells.some(Boolean) ? { number: header.last, cells: header.cells } : rows[0];
  const values = { label, row: shown.number, cells: shown.cells };
  if (header.absent.length > 0) {
    const message = say(
      "{label} has no column headed {absent}, which the mapping names. Row {row} holds {cells}.",
      "{label} não tem a coluna {absent}, citada no mapeamento. A linha {row} traz {cells}.",
      { ...values, absent: header.absent },
    );
    return refusal("UNKNOWN_COLUMN", message, ["mapping"]);
  }
  const missing = lacks(header, shape).map(quoted);
  const message = say(
    "{label} is not a table of {subject}: no header names {missing}. Row {row} holds {cells}.{advice}",
    "{label} não é uma tabela de {subject}: nenhum cabeçalho indica {missing}. A linha {row} traz {cells}.{advice}",
    {
      ...values,
      subject: shape.subject,
      missing: { en: missing.join(" or "), "pt-BR": missing.join(" nem ") },
      advice,
    },
  );
  return refusal("MISSING_COLUMN", message);
}

/** The rows under a header that has all the required columns. */
export function readTable<Column extends string>(
  sheet: Sheet,
  header: Header<Column>,
  shape: TableShape<Column>,
  faults: FaultList,
  warnings: Warnings,
): Table<Column> {
  const { label } = sheet;
  const { positions } = header;
  for (const position of header.twins) {
    const message = say(
      "{origin}: two columns are headed {header}. Rename one.",
      "{origin}: duas colunas têm o cabeçalho {header}. Renomeie uma.",
      {
        origin: rowOrigin(label, header.last),
        header: quoted(
          header.cells.find((cell) => cell.toLowerCase() === header.cells[position].toLowerCase()) ?? "",
        ),
      },
    );
    faults.add("DUPLICATE_COLUMN", message);
  }
  faults.throwIfAny();

  const textOf = (cells: string[], column: Column): string => {
    const own = positions.get(column) ?? [];
    if (own.length <= 1) return cells[own[0]] ?? "";
    const [parts, headers] = [cells, header.cells].map((row) => own.map((position) => row[position] ?? ""));
    return shape.columns[column].join?.(parts, headers) ?? parts.filter(Boolean).join("-");
  };
  const table: Table<Column> = {
    label,
    rows: [],
    has: (column) => positions.has(column),
    heading: (column) => textOf(header.cells, column) || column,
    cell: ({ source }, column) => textOf(source.cells, column),
    refuse: (row, column, code, why) =>
      faults.add(code, cellFault(row.origin, table.heading(column), table.cell(row, column), why)),
  };

  const below = sheet.rows.filter(({ number }) => number > header.last);
  warnOfUnreadColumns(label, header, below, warnings);
  const skipped = sheet.rows.filter(({ number }) => number < header.first);
  const headerRows = sheet.rows.filter(({ number }) => number >= header.first && number <= header.last);
  const used = [...positions.values()].flat();
  const columns = Object.keys(shape.columns) as Column[];
  for (const source of below) {
    const { cells } = source;
    const values = {} as Record<Column, string>;
    for (const column of columns) values[column] = textOf(cells, column);
    const origin = rowOrigin(label, source.number);
    const repeatsHeader = headerRows.some((row) =>
      used.every((position) => cells[position] === row.cells[position]),
    );
    const isComment = /^(#|```)/.test(cells[0]) && !cells.slice(1).some(Boolean);
    const isRule = cells.every((cell) => RULE_OR_HINT.test(cell));
    const isTotal =
      TOTAL.test(cells.find(Boolean) ?? "") &&
      shape.required.some(([column]) => !values[column] || TOTAL.test(values[column]));
    if (repeatsHeader || isComment || isRule || isTotal) skipped.push(source);
    else if (cells.slice(header.cells.length).some(Boolean)) {
      const message = say(
        "{origin} has {count} cells, but the header has {width}. Put quotes round a value that holds the delimiter.",
        "{origin} tem {count} células, mas o cabeçalho tem {width}. Ponha entre aspas o valor que contém o separador.",
        { origin, count: cells.length, width: header.cells.length },
      );
      faults.add("INVALID_ROW", message);
    } else table.rows.push({ source, origin, values });
  }
  refuseUnreadableCells(table, positions);
  readMarks(table, shape, warnings);
  warnOfMarkedRows(table, warnings);
  if (skipped.length > 0) {
    const message = say(
      "{label}: skipped {count|# row|# rows} of titles, comments, totals or repeated headers: {rows}.",
      "{label}: {count|foi ignorada # linha|foram ignoradas # linhas} de títulos, comentários, totais ou cabeçalhos repetidos: {rows}.",
      {
        label,
        count: skipped.length,
        rows: firstFew(
          skipped.map(({ cells }) => quoted(cells.filter(Boolean).join(" "))),
          3,
        ),
      },
    );
    warnings.add("ROWS_SKIPPED", message);
  }
  return table;
}

function warnOfUnreadColumns(
  label: Phrase,
  header: Header<string>,
  rows: SheetRow[],
  warnings: Warnings,
): void {
  const used = new Set([...header.positions.values()].flat());
  const columns = header.cells.flatMap((cell, position) =>
    !used.has(position) && rows.some(({ cells }) => cells[position]) ? [cell || `#${position + 1}`] : [],
  );
  if (columns.length === 0) return;
  const message = say(
    "{label}: these columns were not read: {columns}.",
    "{label}: estas colunas não foram lidas: {columns}.",
    { label, columns },
  );
  warnings.add("COLUMNS_IGNORED", message);
}

function refuseUnreadableCells<Column extends string>(
  table: Table<Column>,
  positions: Map<Column, number[]>,
): void {
  const uncomputed = say(
    "is a formula that was saved without its result; open the workbook in a spreadsheet and save it again",
    "é uma fórmula salva sem o resultado; abra o arquivo em um editor de planilhas e salve-o de novo",
  );
  const swallowed = say(
    "runs on into the rows below it; look for a stray quote",
    "continua pelas linhas de baixo; procure aspas sobrando",
  );
  for (const row of table.rows) {
    for (const [column, own] of positions) {
      if (own.some((position) => row.source.uncomputed?.includes(position)))
        table.refuse(row, column, "FORMULA_WITHOUT_RESULT", uncomputed);
      else if (
        /[,;\t|].*\n.*[,;\t|]|\d:\d\d.*\n/.test(row.values[column].slice(0, 1000)) &&
        column !== "tasks"
      )
        table.refuse(row, column, "INVALID_CSV", swallowed);
    }
  }
}

/** Left as text, a mark or a failed look-up would put all the rows that have it in one block or duty. */
function readMarks<Column extends string>(
  table: Table<Column>,
  shape: TableShape<Column>,
  warnings: Warnings,
): void {
  const [none, same] = [new Set<string>(), new Set<string>()];
  const failed = new Map<TableRow<Column>, string>();
  const columns = (Object.keys(shape.columns) as Column[]).filter(table.has);
  for (const [index, row] of table.rows.entries()) {
    for (const column of columns) {
      const cell = row.values[column];
      if (cell.length > 15 || /^\d*$/.test(cell)) continue;
      if (meansSame(cell) && index > 0) same.add(cell);
      else if (isFormulaError(cell) && shape.columns[column].optional)
        failed.set(row, failed.get(row) ?? cell);
      else if (shape.columns[column].optional ? meansNone(cell) : isDash(cell)) none.add(cell);
      else {
        if (isFormulaError(cell) || meansSame(cell))
          table.refuse(
            row,
            column,
            "INVALID_VALUE",
            say("stands for no value", "não corresponde a nenhum valor"),
          );
        continue;
      }
      row.values[column] = same.has(cell) ? table.rows[index - 1].values[column] : "";
    }
  }
  const { label } = table;
  if (none.size > 0)
    warnings.add(
      "MARKS_READ",
      say("{label}: read {none} as an empty cell.", "{label}: {none} foi lido como célula vazia.", {
        label,
        none,
      }),
    );
  if (same.size > 0)
    warnings.add(
      "MARKS_READ",
      say(
        "{label}: read {same} as the same as the cell above.",
        "{label}: {same} foi lido como igual à célula de cima.",
        { label, same },
      ),
    );
  for (const [{ origin }, error] of [...failed].slice(0, 1)) {
    const message = say(
      "{origin}: {error} is a spreadsheet's error, and was read as an empty cell. Such errors are in {count|# row|# rows}.",
      "{origin}: {error} é um erro de planilha e foi lido como célula vazia. Há erros assim em {count|# linha|# linhas}.",
      { origin, error: quoted(error), count: failed.size },
    );
    warnings.add("FORMULA_ERRORS", message);
  }
}

/** A filter hides rows that are real work, so neither kind is dropped. */
function warnOfMarkedRows({ label, rows }: Table<string>, warnings: Warnings): void {
  const marks = [
    ["hidden", "ROWS_HIDDEN", say("hidden", "ocultas")],
    ["struck", "ROWS_STRUCK_OUT", say("struck out", "riscadas")],
  ] as const;
  for (const [key, code, how] of marks) {
    const numbers = rows.filter(({ source }) => source[key]).map(({ source }) => String(source.number));
    if (numbers.length === 0) continue;
    const message = say(
      "{label}: rows that are {how} were read like any other: {count|row|rows} {numbers}. Delete any that no longer hold.",
      "{label}: as linhas {how} foram lidas como as demais: {count|linha|linhas} {numbers}. Apague as que não valem mais.",
      { label, how, count: numbers.length, numbers: firstFew(numbers, 30) },
    );
    warnings.add(code, message);
  }
}
