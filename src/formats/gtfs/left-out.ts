// What the readers and the filters leave out of a day, and out of which blocks.
import { groupBy } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import { firstFew, type Phrase, say } from "../../timetable/phrase.js";
import type { SourceTrip } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import { type FeedTrip, unreadableRows } from "./catalogue.js";
import type { StopTimes } from "./stop-times.js";

/** Refuses a date that has no timetabled trip, and says why it has none. */
export function requireTimetabledTrips(name: string, listed: FeedTrip[], { timed, faults }: StopTimes): void {
  if (timed.some(({ calls }) => calls.length > 1)) return;
  const list = new FaultList();
  for (const fault of faults) list.add("INVALID_VALUE", fault);
  if (timed.length > 0) {
    const message = say(
      "{name} is a GTFS-Flex feed: all of the date's service is on demand, and it does not say how many vehicles run it. List each vehicle's hours in a trip table, in rows of the kind on-demand.",
      "{name} é um GTFS-Flex: todo o serviço da data é sob demanda, e ele não diz quantos veículos o operam. Liste as horas de cada veículo em uma tabela de viagens, em linhas do tipo on-demand.",
      { name },
    );
    list.add("ON_DEMAND_ONLY", message);
  } else {
    const message = say(
      "None of the date's {count|# trip|# trips} has two timed stops in stop_times.txt.",
      "Nenhuma viagem da data ({count|#|#}) tem duas paradas com horário em stop_times.txt.",
      { count: listed.length },
    );
    list.add("NO_TRIPS", message);
  }
  list.throwIfAny();
}

const REASONS: Record<keyof StopTimes["problems"], [code: string, what: Phrase]> = {
  unlisted: [
    "TRIPS_WITHOUT_TIMES",
    say("were left out, as they have no stop times", "ficaram de fora por não terem horários de parada"),
  ],
  untimed: [
    "TRIPS_WITHOUT_TIMES",
    say(
      "were left out, as only one of their stops has a time, or none",
      "ficaram de fora por terem horário em só uma parada, ou em nenhuma",
    ),
  ],
  faulty: [
    "TRIPS_UNREADABLE",
    say("were left out, as their rows have faults", "ficaram de fora por terem erros nas suas linhas"),
  ],
  trimmed: [
    "TRIPS_TRIMMED",
    say(
      "have no time at their first or last stop, and were read from their first timed stop to their last",
      "não têm horário na primeira ou na última parada, e foram lidas da primeira à última parada com horário",
    ),
  ],
  wrapped: [
    "MIDNIGHT_CROSSED",
    say(
      "have times that go back to 00:00 at midnight, and were read as running past 24:00",
      "têm horários que voltam a 00:00 à meia-noite, e foram lidas como passando de 24:00",
    ),
  ],
};

export function warnOfStopTimes(
  listed: FeedTrip[],
  { problems, faults }: StopTimes,
  warnings: Warnings,
): void {
  for (const [reason, [code, what]] of Object.entries(REASONS)) {
    const codes = problems[reason as keyof typeof REASONS].map((trip) => trip.code);
    if (codes.length === 0) continue;
    const values = { count: codes.length, total: listed.length, what, codes };
    warnings.add(
      code,
      say(
        "{count|#|#} of {total|# trip|# trips} {what}: {codes}.",
        "{count|#|#} de {total|# viagem|# viagens} {what}: {codes}.",
        values,
      ),
    );
  }
  if (faults.length === 0) return;
  warnings.add("ROWS_UNREADABLE", unreadableRows(faults));
}

/** A block with a hole in it looks parked while its vehicle is at work. Returns those blocks. */
export function warnOfCutBlocks(
  kept: SourceTrip[],
  filtered: FeedTrip[],
  unread: FeedTrip[],
  warnings: Warnings,
): Set<string> {
  const blocks = new Set(kept.map(({ block }) => block));
  const causes: [string, Phrase, FeedTrip[]][] = [
    ["FILTER_CUTS_BLOCKS", say("The route filter leaves", "O filtro de linhas deixa"), filtered],
    [
      "BLOCKS_INCOMPLETE",
      say("Missing or faulty times leave", "Horários ausentes ou errados deixam"),
      unread,
    ],
  ];
  const cut = new Set<string>();
  for (const [code, cause, trips] of causes) {
    const holes = [
      ...groupBy(
        trips.filter(({ block }) => blocks.has(block)),
        ({ block }) => block,
      ),
    ];
    if (holes.length === 0) continue;
    for (const [block] of holes) cut.add(block);
    const described = holes.map(([block, own]) =>
      say("block {block} ({codes})", "bloco {block} ({codes})", {
        block: [block],
        codes: own.map((trip) => trip.code),
      }),
    );
    const message = say(
      "{cause} trips out of {count|# block|# blocks}, whose vehicles then seem to stand idle while they are at work: {holes}.",
      "{cause} viagens de fora em {count|# bloco|# blocos}, cujos veículos parecem parados enquanto estão em operação: {holes}.",
      { cause, count: holes.length, holes: firstFew(described, 10, "; ") },
    );
    warnings.add(code, message);
  }
  return cut;
}
