// A mapping as people write it: on the command line, and in a JSON file kept for next time.
import { z } from "zod";
import { FaultList } from "../../timetable/fault-list.js";
import { refusal } from "../../timetable/input-error.js";
import { quoted, say } from "../../timetable/phrase.js";
import { ACTIVITIES } from "../activities.js";
import type { InputFile } from "../import-options.js";
import { decodeText } from "../text/decode-text.js";
import { parseJson, shapeFault } from "../text/parse-json.js";
import { plainWord } from "../text/words.js";
import { DATE_ORDERS, type TableMapping, TIME_FORMATS } from "./mapping.js";
import { TRIP_COLUMNS } from "./shapes.js";

const writtenMapping = z.strictObject({
  columns: z.record(z.string(), z.union([z.string(), z.array(z.string()), z.null()])).optional(),
  kinds: z.record(z.string(), z.string()).optional(),
  timeFormat: z.string().optional(),
  dateOrder: z.string().optional(),
});

export type WrittenMapping = z.output<typeof writtenMapping>;

const EXAMPLE = '{"columns": {"start": "Leaves"}, "kinds": {"LF": "deadhead"}}';

/** PULL_OUT is written pull-out, and dayType day-type. */
export function writtenName(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|_/g, "-").toLowerCase();
}

function choose<Name extends string>(text: string, names: readonly Name[]): Name {
  const name = names.find((candidate) => plainWord(candidate) === plainWord(text));
  if (name) return name;
  const message = say(
    "The mapping has {text} where one of these belongs: {names}.",
    "O mapeamento traz {text} onde cabe um destes: {names}.",
    {
      text: quoted(text),
      names: names.map(writtenName).join(", "),
    },
  );
  throw refusal("INVALID_VALUE", message, ["mapping"]);
}

export function mappingOf({ columns = {}, kinds = {}, timeFormat, dateOrder }: WrittenMapping): TableMapping {
  return {
    columns: Object.entries(columns).map(([name, headers]) => ({
      column: choose(name, TRIP_COLUMNS),
      headers: [headers || []].flat(),
    })),
    kinds: Object.entries(kinds).map(([word, kind]) => ({ word, kind: choose(kind, ACTIVITIES) })),
    timeFormat: timeFormat === undefined ? undefined : choose(timeFormat, TIME_FORMATS),
    dateOrder: dateOrder === undefined ? undefined : choose(dateOrder, DATE_ORDERS),
  };
}

export function readMappingFile(file: InputFile): TableMapping {
  const parsed = writtenMapping.safeParse(parseJson(decodeText(file), file.name));
  const faults = new FaultList();
  for (const issue of parsed.error?.issues ?? [])
    faults.add("INVALID_VALUE", shapeFault(file.name, EXAMPLE, issue), ["mapping"]);
  faults.throwIfAny();
  return mappingOf(parsed.data ?? {});
}

export function mappingFileText({ columns = [], kinds = [], timeFormat, dateOrder }: TableMapping): string {
  const written: WrittenMapping = {
    columns: Object.fromEntries(
      columns.map(({ column, headers }) => [
        writtenName(column),
        headers.length > 1 ? headers : (headers[0] ?? null),
      ]),
    ),
    kinds: Object.fromEntries(kinds.map(({ word, kind }) => [word, writtenName(kind)])),
    timeFormat: timeFormat && writtenName(timeFormat),
    dateOrder: dateOrder && writtenName(dateOrder),
  };
  return `${JSON.stringify(written, null, 2)}\n`;
}
