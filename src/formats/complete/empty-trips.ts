import { claimCode } from "../../timetable/collections.js";
import type { BlockDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import { firstFew, joined, type Phrase, quoted, say } from "../../timetable/phrase.js";
import { HOUR } from "../../timetable/time-of-day.js";
import { type EmptyTripKind, isDriving, NO_VEHICLE, type Seconds } from "../../timetable/timetable.js";
import type { Travel, TravelLookup } from "../../timetable/travel.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { TRAVEL_TIMES_OPTION, type Warnings } from "../warnings.js";
import type { Move } from "./moves.js";
import { arrivingDuty, engagements, tripsByBlock } from "./sequences.js";

export interface EmptyTripRules {
  travel: TravelLookup;
  moveBetween(trip: SourceTrip, next: SourceTrip): Move;
  /** The depots that blocks are to leave from. With none, there are no pull-outs. */
  depots: string[];
  /** In a longer layover a vehicle goes back to its depot, if it has time. */
  parkAfter: Seconds;
}

const SUFFIXES: Record<EmptyTripKind, string> = {
  PULL_OUT: "pull-out",
  PULL_IN: "pull-in",
  DEADHEAD: "deadhead",
};
const NO_WAY: Travel = { seconds: Number.POSITIVE_INFINITY, estimated: true };
const LONG_ESTIMATE: Seconds = HOUR;

/** As people know it, and as the options accept it. */
type PlaceNamer = (code: string) => string;
type Gap = [trip: SourceTrip, next: SourceTrip];

/** Adds the pull-outs, pull-ins and deadheads that the day's blocks imply but do not list. */
export function addEmptyTrips(day: SourceDay, rules: EmptyTripRules, warnings: Warnings): void {
  const faults = new FaultList();
  const blocks = new Map(day.blocks.map((block) => [block.code, block]));
  const codes = new Set(day.trips.map(({ code }) => code));
  const isEngaged = engagements(day);
  const added: SourceTrip[] = [];
  const gaps: Record<"moved" | "guessed" | "hurried" | "presumed", Gap[]> = {
    moved: [],
    guessed: [],
    hurried: [],
    presumed: [],
  };
  const way = (from: string, to: string): Travel => rules.travel(from, to) ?? NO_WAY;
  const add = (
    kind: EmptyTripKind,
    served: SourceTrip,
    { seconds, estimated }: Travel,
    trip: Pick<SourceTrip, "from" | "to" | "fromStop" | "toStop" | "start" | "duty">,
  ): void => {
    if (seconds === 0) return;
    const code = claimCode(`${served.code}:${SUFFIXES[kind]}`, codes);
    added.push({
      ...trip,
      end: trip.start + seconds,
      code,
      block: served.block,
      kind,
      generated: true,
      estimated,
    });
  };
  const pullOut = (depot: string, trip: SourceTrip): void => {
    const travel = way(depot, trip.from);
    add("PULL_OUT", trip, travel, {
      from: depot,
      to: trip.from,
      toStop: trip.fromStop,
      start: trip.start - travel.seconds,
      duty: trip.pulledOutBy ?? trip.duty,
    });
  };
  const leaving = (trip: SourceTrip) => ({
    from: trip.to,
    fromStop: trip.toStop,
    start: trip.end,
    duty: arrivingDuty(trip),
  });
  const pullIn = (trip: SourceTrip, depot: string): void =>
    add("PULL_IN", trip, way(trip.to, depot), { ...leaving(trip), to: depot });
  const deadhead = (trip: SourceTrip, next: SourceTrip): void => {
    const move = rules.moveBetween(trip, next);
    if (move === "PRESUMED_SAME") gaps.presumed.push([trip, next]);
    if (typeof move === "string" || move.seconds === 0) return;
    const seconds = Math.min(move.seconds, next.start - trip.end);
    if (seconds < move.seconds) gaps.hurried.push([trip, next]);
    if (seconds > 0) gaps[rules.travel(trip.to, next.from) ? "moved" : "guessed"].push([trip, next]);
    const soon = leaving(trip);
    // The arriving driver moves the vehicle at once, unless the run cut has that driver elsewhere or at rest.
    const late =
      isEngaged(soon.duty, trip.end, trip.end + seconds) &&
      !isEngaged(next.duty, next.start - seconds, next.start);
    add(
      "DEADHEAD",
      trip,
      { ...move, seconds },
      {
        ...soon,
        to: next.from,
        toStop: next.fromStop,
        ...(late && { start: next.start - seconds, duty: next.duty }),
      },
    );
  };

  for (const [code, trips] of tripsByBlock(day.trips)) {
    const block = blocks.get(code) ?? { code };
    blocks.set(code, block);
    if (block.vehicleKind === NO_VEHICLE) continue;
    const driven = trips.filter(({ kind }) => isDriving(kind ?? "REVENUE"));
    if (day.format === "GTFS" && driven[0]?.kind === "PULL_OUT") block.depot ??= driven[0].from;
    const depot = depotOf(block, trips, rules, faults);
    if (depot !== null) {
      block.depot = depot;
      if (driven[0]?.kind !== "PULL_OUT") pullOut(depot, trips[0]);
      if (driven.at(-1)?.kind !== "PULL_IN") pullIn(trips[trips.length - 1], depot);
    }
    // The benchmark formats state their whole problem, in which a vehicle's moves between trips play no part.
    const movesVehicles = day.format === "GTFS" || day.format === "TRIP_TABLE";
    for (const [index, next] of trips.slice(1).entries()) {
      const trip = trips[index];
      const layover = next.start - trip.end;
      if (
        depot !== null &&
        layover > rules.parkAfter &&
        way(trip.to, depot).seconds + way(depot, next.from).seconds < layover
      ) {
        pullIn(trip, depot);
        pullOut(depot, next);
      } else if (movesVehicles) deadhead(trip, next);
    }
  }
  faults.throwIfAny();
  day.trips = day.trips.concat(added);
  day.blocks = [...blocks.values()];
  const names = new Map(day.places.map(({ code, name }) => [code, name]));
  const nameOf: PlaceNamer = (code) => quoted(names.get(code) || code);
  warnOfAddedTrips(added, nameOf, warnings);
  warnOfGaps(gaps, nameOf, warnings);
}

/** The nearest of the depots given, or null if the block is to have no pull-out. */
function depotOf(
  block: BlockDraft,
  trips: SourceTrip[],
  { depots, travel }: EmptyTripRules,
  faults: FaultList,
): string | null {
  const [{ from }, { to }] = [trips[0], trips[trips.length - 1]];
  const outAndIn = (depot: string): Seconds =>
    (travel(depot, from) ?? NO_WAY).seconds + (travel(to, depot) ?? NO_WAY).seconds;
  const candidates = block.depot ? depots.filter((depot) => depot === block.depot) : depots;
  if (candidates.length === 0) return null;
  const depot = candidates.reduce((best, next) => (outAndIn(next) < outAndIn(best) ? next : best));
  if (Number.isFinite(outAndIn(depot))) return depot;
  // A zone has no one place to pull out to.
  if (trips.every(({ kind }) => kind === "ON_DEMAND")) return null;
  const message = say(
    "Block {block} starts at {from} and ends at {to}, and the time between those and depot {depot} is unknown. Give travel times or positions.",
    "O bloco {block} começa em {from} e termina em {to}, e o tempo entre esses locais e a garagem {depot} é desconhecido. Informe tempos de percurso ou posições.",
    { block: quoted(block.code), from: quoted(from), to: quoted(to), depot: quoted(depot) },
  );
  faults.add("NO_TRAVEL_TIME", message, ["depots"]);
  return null;
}

function warnOfAddedTrips(added: SourceTrip[], nameOf: PlaceNamer, warnings: Warnings): void {
  if (added.length === 0) return;
  const counted: Record<EmptyTripKind, (count: number) => Phrase> = {
    PULL_OUT: (count) =>
      say("{count|# pull-out|# pull-outs}", "{count|# saída|# saídas} da garagem", { count }),
    PULL_IN: (count) =>
      say("{count|# pull-in|# pull-ins}", "{count|# recolhimento|# recolhimentos}", { count }),
    DEADHEAD: (count) =>
      say("{count|# deadhead|# deadheads}", "{count|# viagem ociosa|# viagens ociosas}", { count }),
  };
  const kinds = Object.entries(counted).flatMap(([kind, phrase]) => {
    const { length } = added.filter((trip) => trip.kind === kind);
    return length > 0 ? [phrase(length)] : [];
  });
  const message = say(
    "Added {kinds} that the file implies but does not list.",
    "O arquivo pressupõe, mas não lista, estes movimentos, que foram acrescentados: {kinds}.",
    { kinds: joined(kinds, ", ") },
  );
  warnings.add("EMPTY_TRIPS_ADDED", message);

  const long = added
    .filter(({ estimated, start, end }) => estimated && end - start > LONG_ESTIMATE)
    .sort((a, b) => b.end - b.start - (a.end - a.start));
  if (long.length === 0) return;
  const ways = new Set(
    long.map(
      ({ from, to, start, end }) => `${nameOf(from)} → ${nameOf(to)} (${Math.round((end - start) / 60)} min)`,
    ),
  );
  const caution = say(
    "{count|# added trip is|# added trips are} estimated at over an hour: {ways}. Give the real times with {option}, or a nearer depot.",
    "{count|# viagem acrescentada foi estimada|# viagens acrescentadas foram estimadas} em mais de uma hora: {ways}. Informe os tempos reais com {option}, ou uma garagem mais próxima.",
    { count: long.length, ways: firstFew([...ways]), option: TRAVEL_TIMES_OPTION },
  );
  warnings.add("LONG_ESTIMATES", caution);
}

function warnOfGaps(
  { moved, guessed, hurried, presumed }: Record<string, Gap[]>,
  nameOf: PlaceNamer,
  warnings: Warnings,
): void {
  const describe = ([trip, next]: Gap): Phrase =>
    say(
      "block {block}, {from} to {to} between trips {trip} and {next}",
      "bloco {block}, de {from} a {to} entre as viagens {trip} e {next}",
      {
        block: quoted(trip.block ?? ""),
        from: nameOf(trip.to),
        to: nameOf(next.from),
        trip: quoted(trip.code),
        next: quoted(next.code),
      },
    );
  const values = (gaps: Gap[]) => ({
    count: gaps.length,
    gaps: firstFew(gaps.map(describe), 5, "; "),
    option: TRAVEL_TIMES_OPTION,
  });
  const warn = (code: string, gaps: Gap[], message: (said: ReturnType<typeof values>) => Phrase): void => {
    if (gaps.length > 0) warnings.add(code, message(values(gaps)));
  };
  warn("MOVES_ADDED", moved, ({ count, gaps }) =>
    say(
      "A vehicle changes place with no trip {count|# time|# times}, and a deadhead drives it there: {gaps}.",
      "Um veículo muda de local sem viagem {count|# vez|# vezes}, e uma viagem ociosa o leva até lá: {gaps}.",
      { count, gaps },
    ),
  );
  warn("MOVES_GUESSED", guessed, (said) =>
    say(
      "A vehicle changes place with no trip and no known travel time {count|# time|# times}: {gaps}. Each deadhead takes as long as the file's own trips that way, or else as the shortest wait that a block leaves for it. Give the times with {option}; 0 means the same terminal.",
      "Um veículo muda de local sem viagem e sem tempo de percurso conhecido {count|# vez|# vezes}: {gaps}. Cada viagem ociosa dura o mesmo que as viagens do arquivo nesse trajeto ou, na falta delas, a menor espera que um bloco deixa para ele. Informe os tempos com {option}; 0 indica o mesmo terminal.",
      said,
    ),
  );
  warn("DEADHEADS_SHORTENED", hurried, (said) =>
    say(
      "A block leaves no time, or too little, for its vehicle to change place {count|# time|# times}: {gaps}. The block was trusted. Check its places, or {option}.",
      "Um bloco deixa pouco ou nenhum tempo para o veículo mudar de local {count|# vez|# vezes}: {gaps}. Valeu o bloco. Confira os locais, ou {option}.",
      said,
    ),
  );
  warn("SAME_TERMINAL_ASSUMED", presumed, (said) =>
    say(
      "The file lists its own deadheads, so where a block goes on from another stop with none ({count|# time|# times}), the two were taken for one terminal: {gaps}. To check that, give the places' positions, or {option}.",
      "O arquivo lista as suas viagens ociosas; por isso, onde um bloco segue de outro ponto sem nenhuma ({count|# vez|# vezes}), os dois foram tomados como um só terminal: {gaps}. Para conferir, informe as posições dos locais, ou {option}.",
      said,
    ),
  );
}
