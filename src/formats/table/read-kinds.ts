import { groupBy } from "../../timetable/collections.js";
import type { FaultList } from "../../timetable/fault-list.js";
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import { type Activity, activityNamed, activityOf } from "../activities.js";
import { plainWord } from "../text/words.js";
import { KINDS_OPTION, matchKey, type TableMapping } from "./mapping.js";
import { asFlagValue } from "./suggest-columns.js";
import type { TripRow, TripTable } from "./trip-rows.js";

/** A word in a table's column of kinds. */
export interface KindWord {
  word: string;
  /** Null if it is neither mapped nor a usual word. */
  kind: Activity | null;
  mapped: boolean;
  rows: TripTable["rows"];
}

export function kindWordsIn(table: TripTable, mapping: TableMapping): KindWord[] {
  const mapped = new Map(mapping.kinds?.map(({ word, kind }) => [matchKey(word), kind]));
  const spellings = groupBy(table.rows, ({ values }) => values.kind);
  spellings.delete("");
  return [...groupBy(spellings.keys(), matchKey)].map(([key, words]) => ({
    word: words[0],
    kind: mapped.get(key) ?? activityNamed(words[0]) ?? null,
    mapped: mapped.has(key),
    rows: words.flatMap((word) => spellings.get(word) ?? []),
  }));
}

/** A word that is not known is refused once, at its first row, with the mapping that would read it. */
export function refuseUnknownKinds(table: TripTable, words: KindWord[], faults: FaultList): void {
  const unknown = words.filter(({ kind }) => kind === null);
  for (const { rows } of unknown)
    table.refuse(
      rows[0],
      "kind",
      "INVALID_VALUE",
      say("is not a known kind of trip or work", "não é um tipo conhecido de viagem ou trabalho"),
    );
  if (unknown.length === 0) return;
  const guess = ({ word, rows }: KindWord): [string, string] => {
    const stays = rows.every(
      ({ values }) => values.from !== "" && values.from === values.to && values.route === "",
    );
    return [word, stays ? "other-work" : "revenue"];
  };
  const message = say(
    "Say what each word means with {option}, for instance --kinds {example}. The kinds are revenue, deadhead, pull-out, pull-in, on-demand, other-work, sign-on-off, layover, break, travel and left-out.",
    "Diga o que cada palavra significa com {option}, por exemplo --kinds {example}. Os tipos são revenue, deadhead, pull-out, pull-in, on-demand, other-work, sign-on-off, layover, break, travel e left-out.",
    { option: KINDS_OPTION, example: asFlagValue(unknown.slice(0, 10).map(guess)) },
  );
  faults.add("MAPPING_NEEDED", message, ["mapping", "kinds"]);
}

/** What a recognised word means of one row, once its times are known. A mapped word means just what it was mapped to. */
export function activityOfRow(table: TripTable, trip: TripRow): Activity {
  const { block, duty, kind } = trip.row.values;
  // A Brazilian "deslocamento" is the bus's own, unless the table shows that there is no bus.
  const inVehicle =
    block !== "" || duty === "" || (!table.has("block") && plainWord(kind) === "deslocamento");
  return activityOf(trip.activity, trip, inVehicle);
}

export function unreadKinds(heading: string, { label }: TripTable): Phrase {
  return say(
    "{label}: column {heading} has none of the usual words for a kind of trip, so every row was read as a trip with passengers. If it does tell kinds, map its words with {option}.",
    "{label}: a coluna {heading} não tem nenhuma das palavras usuais para tipo de viagem, e todas as linhas foram lidas como viagens com passageiros. Se ela indica tipos, mapeie as palavras com {option}.",
    { label, heading: quoted(heading), option: KINDS_OPTION },
  );
}
