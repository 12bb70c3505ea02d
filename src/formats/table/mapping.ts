import { FaultList } from "../../timetable/fault-list.js";
import { quoted, say } from "../../timetable/phrase.js";
import type { Activity } from "../activities.js";
import { plainWord } from "../text/words.js";
import { optionName } from "../warnings.js";
import type { TripColumn } from "./shapes.js";

export const TIME_FORMATS = ["CLOCK", "HOURS", "MINUTES", "SECONDS", "DAYS"] as const;
export const DATE_ORDERS = ["DAY_FIRST", "MONTH_FIRST"] as const;

/** What a time written as a bare number counts. CLOCK is 530 or 5.30, on a 24-hour clock. */
export type TimeFormat = (typeof TIME_FORMATS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** How to read one operator's trip table. What it leaves unsaid is recognised as usual. Plain data. */
export interface TableMapping {
  /** A header, or `#3` for the third column. Several are joined; none leaves the column unread. */
  columns?: { column: TripColumn; headers: string[] }[];
  kinds?: { word: string; kind: Activity }[];
  timeFormat?: TimeFormat;
  dateOrder?: DateOrder;
}

export const COLUMNS_OPTION = optionName("mapping.columns", "--columns");
export const KINDS_OPTION = optionName("mapping.kinds", "--kinds");
export const TIME_FORMAT_OPTION = optionName("mapping.timeFormat", "--time-format");
export const DATE_ORDER_OPTION = optionName("mapping.dateOrder", "--date-order");

const MOST_ENTRIES = 500;
const LONGEST_TEXT = 200;

/** Headers and kind words match whatever their case, accents and spacing. A bare mark such as * matches itself. */
export function matchKey(text: string): string {
  return plainWord(text) || text.trim();
}

/** The second's entries take the place of the first's. */
export function overlaid(base: TableMapping = {}, top: TableMapping = {}): TableMapping {
  const merged = <Entry>(
    keyOf: (entry: Entry) => string,
    under: Entry[] = [],
    over: Entry[] = [],
  ): Entry[] => {
    const replaced = new Set(over.map(keyOf));
    return [...under.filter((entry) => !replaced.has(keyOf(entry))), ...over];
  };
  return {
    columns: merged(({ column }) => column, base.columns, top.columns),
    kinds: merged(({ word }) => matchKey(word), base.kinds, top.kinds),
    timeFormat: top.timeFormat ?? base.timeFormat,
    dateOrder: top.dateOrder ?? base.dateOrder,
  };
}

export function checkMapping({ columns = [], kinds = [] }: TableMapping): void {
  const faults = new FaultList();
  const lists = {
    columns: columns.map(({ column }) => column),
    kinds: kinds.map(({ word }) => matchKey(word)),
  };
  for (const [list, keys] of Object.entries(lists)) {
    const seen = new Set<string>();
    for (const [index, key] of keys.entries()) {
      if (seen.has(key)) {
        const message = say("The mapping gives {key} twice.", "O mapeamento traz {key} duas vezes.", {
          key: quoted(key),
        });
        faults.add("DUPLICATE_CODE", message, ["mapping", list, index]);
      }
      seen.add(key);
    }
  }
  const texts = [...columns.flatMap(({ headers }) => headers), ...kinds.map(({ word }) => word)];
  if (texts.length > MOST_ENTRIES || texts.some((text) => text.trim() === "" || text.length > LONGEST_TEXT)) {
    const message = say(
      "A mapping holds at most {entries} headers and words, each of 1 to {length} characters.",
      "Um mapeamento tem no máximo {entries} cabeçalhos e palavras, cada um com 1 a {length} caracteres.",
      { entries: MOST_ENTRIES, length: LONGEST_TEXT },
    );
    faults.add("OUT_OF_RANGE", message, ["mapping"]);
  }
  faults.throwIfAny();
}
