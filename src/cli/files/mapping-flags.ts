import { type Command, InvalidArgumentError } from "commander";
import { overlaid, type TableMapping } from "../../formats/table/mapping.js";
import {
  mappingFileText,
  mappingOf,
  readMappingFile,
  writtenName,
} from "../../formats/table/mapping-file.js";
import type { TablePreview } from "../../formats/table/preview-table.js";
import { listOf } from "./arguments.js";
import { readInput, writeOutput } from "./read-input.js";
import { formatTable } from "./terminal.js";

type Pairs = [name: string, value: string][];

export interface MappingFlags {
  mapping?: string;
  saveMapping?: string;
  columns?: Pairs;
  kinds?: Pairs;
  timeFormat?: string;
  dateOrder?: string;
}

/** `NAME=VALUE,...`, divided at the commas that `between` finds, since a header or a word may hold one. */
function pairsOf(between: RegExp, pair: RegExp): (text: string, earlier?: Pairs) => Pairs {
  return (text, earlier = []) => [
    ...earlier,
    ...text.split(between).map((item): Pairs[number] => {
      const [, name, value] = pair.exec(item) ?? [];
      if (name === undefined)
        throw new InvalidArgumentError("Give pairs written NAME=VALUE, with commas between.");
      return [name.trim(), value.trim()];
    }),
  ];
}

export function addMappingFlags(command: Command): Command {
  return command
    .optionsGroup("Reading a trip table:")
    .option("--sheet <name>", "the workbook's sheet of trips")
    .option(
      "--day-types <names>",
      "the day types to take (default: those of --date, else the busiest)",
      listOf(String),
    )
    .option(
      "--columns <column=header,...>",
      "as start=Leaves,duty=Garage+Run; #3 is the third column",
      pairsOf(/,(?=[\w -]+=)/, /^([^=]+)=(.*)$/s),
    )
    .option(
      "--kinds <word=kind,...>",
      "as LF=deadhead,Spare=other-work",
      pairsOf(/(?<==[\w -]+),/, /^(.+)=([^=]+)$/s),
    )
    .option("--time-format <format>", "what bare numbers count: clock, hours, minutes, seconds or days")
    .option("--date-order <order>", "day-first or month-first")
    .option("--mapping <file>", "the four options above, as --save-mapping wrote them")
    .option("--save-mapping <file>", "keep those options for next time");
}

export async function mappingOfFlags({
  mapping,
  columns,
  kinds,
  timeFormat,
  dateOrder,
}: MappingFlags): Promise<TableMapping | undefined> {
  if ([mapping, columns, kinds, timeFormat, dateOrder].every((flag) => flag === undefined)) return undefined;
  const headersIn = (text: string): string[] => (text === "" ? [] : text.split(/(?<=\S)\+(?=\S)/));
  return overlaid(
    mapping === undefined ? {} : readMappingFile(await readInput(mapping)),
    mappingOf({
      columns: Object.fromEntries((columns ?? []).map(([column, text]) => [column, headersIn(text)])),
      kinds: Object.fromEntries(kinds ?? []),
      timeFormat,
      dateOrder,
    }),
  );
}

export async function saveMapping(
  { saveMapping: path }: MappingFlags,
  mapping: TableMapping = {},
): Promise<void> {
  if (path !== undefined) await writeOutput(path, mappingFileText(mapping));
}

export function previewText({ columns, kinds, dayTypes, dates }: TablePreview): string {
  const columnRows = columns.map(({ header, column, suggested, samples }) => [
    header,
    column ? writtenName(column) : suggested ? `not read; ${writtenName(suggested)}?` : "not read",
    samples.join(" | "),
  ]);
  const kindRows = kinds.map(({ word, kind, rowCount }) => [
    word,
    kind ? writtenName(kind) : "unknown",
    String(rowCount),
  ]);
  return [
    formatTable([["Header", "Read as", "Cells"], ...columnRows]),
    kinds.length > 0 && formatTable([["Word", "Kind", "Rows"], ...kindRows]),
    dayTypes.length > 0 && `Day types: ${dayTypes.join(", ")}`,
    dates.length > 0 && `Dates: ${dates.join(", ")}`,
  ]
    .filter(Boolean)
    .join("\n\n");
}
