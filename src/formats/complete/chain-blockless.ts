import { claimCode, groupBy } from "../../timetable/collections.js";
import { say } from "../../timetable/phrase.js";
import { byTime, HOUR } from "../../timetable/time-of-day.js";
import { ANYWHERE, type Seconds } from "../../timetable/timetable.js";
import type { TravelLookup } from "../../timetable/travel.js";
import type { Movement } from "../../vehicles/connections.js";
import { joinBlocks } from "../../vehicles/join-blocks.js";
import {
  DEFAULT_MAX_DEADHEAD_MINUTES,
  DEFAULT_MIN_LAYOVER_MINUTES,
  type ImportOptions,
} from "../import-options.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { optionName, type Warnings } from "../warnings.js";
import { linkedRuns } from "./linked-trips.js";
import { blockCodes, stintsByDuty, tripsByBlock } from "./sequences.js";

/** After a longer wait, a driver may well go on with another vehicle. */
const LONGEST_WAIT_WITH_A_VEHICLE: Seconds = 3 * HOUR;

/** Trips that stay together on one vehicle. */
interface Run extends Movement {
  trips: SourceTrip[];
}

function runOf(trips: SourceTrip[]): Run {
  const [first, last] = [trips[0], trips[trips.length - 1]];
  return { trips, from: first.from, start: first.start, to: last.to, end: last.end };
}

const fleetOf = ({ fleet, depot, vehicleKind }: SourceTrip): string =>
  fleet ?? JSON.stringify([depot, vehicleKind]);
const isCrewed = (trips: SourceTrip[]): boolean => trips.some(({ duty }) => duty);

/** Where a file names drivers but no vehicles, a driver keeps one vehicle for as long as that can be. */
function linkByDuty(trips: SourceTrip[], travel: TravelLookup): void {
  const followers = new Set(trips.map(({ continuesAs }) => continuesAs));
  for (const stints of stintsByDuty(trips).values()) {
    for (const [index, { trip: next, start }] of stints.slice(1).entries()) {
      const { trip, end } = stints[index];
      const wait = next.start - trip.end;
      const isFree =
        trip.continuesAs === undefined && !followers.has(next.code) && fleetOf(trip) === fleetOf(next);
      const hasTime =
        wait >= (travel(trip.to, next.from)?.seconds ?? 1) && wait <= LONGEST_WAIT_WITH_A_VEHICLE;
      if (!isFree || !hasTime || end !== trip.end || start !== next.start || trip.start >= next.start)
        continue;
      trip.continuesAs = next.code;
      followers.add(next.code);
    }
  }
}

/** Gives a block to every trip that has none. Returns whether any were chained. */
export function chainBlockless(
  day: SourceDay,
  travel: TravelLookup,
  options: ImportOptions,
  warnings: Warnings,
): boolean {
  const blockless = day.trips.filter(({ block }) => block === null);
  if (blockless.length === 0) return false;
  const taken = blockCodes(day);
  const assign = (chain: SourceTrip[], wanted: string): void => {
    const code = claimCode(wanted, taken);
    day.blocks.push({ code, depot: chain[0].depot, generated: true });
    for (const trip of chain) trip.block = code;
  };
  if (blockless[0].from === ANYWHERE) {
    const message = say(
      "Each of the {count|# trip|# trips} with no block was given a vehicle of its own.",
      "Cada viagem sem bloco ({count|#|#}) recebeu um veículo só para ela.",
      { count: blockless.length },
    );
    if (taken.size > 0) warnings.add("TRIPS_STAND_ALONE", message);
    for (const trip of blockless) assign([trip], trip.code);
    return false;
  }

  const layover = options.minLayoverMinutes ?? DEFAULT_MIN_LAYOVER_MINUTES;
  const deadhead = options.maxDeadheadMinutes ?? DEFAULT_MAX_DEADHEAD_MINUTES;
  const rules = { travel, minLayover: Math.round(60 * layover), maxDeadhead: 60 * deadhead };
  // Today's drivers must not be charged with trips or deadheads that chaining thought up.
  const open =
    (options.joinBlocks ?? day.format === "GTFS")
      ? [...tripsByBlock(day.trips).values()].filter((block) => !isCrewed(block))
      : [];
  const openOf = groupBy(open, (block) => fleetOf(block.find(({ kind }) => kind === "REVENUE") ?? block[0]));
  linkByDuty(blockless, travel);
  const runs = groupBy(
    linkedRuns(blockless).map(runOf),
    ({ trips }) => `${isCrewed(trips)} ${fleetOf(trips[0])}`,
  );
  const chains = [...runs.values()].flatMap((loose) => {
    const { trips } = loose[0];
    if (isCrewed(trips)) return joinBlocks([], loose, { ...rules, maxDeadhead: 0 });
    const blocks = (openOf.get(fleetOf(trips[0])) ?? []).map((block) => linkedRuns(block).map(runOf));
    const codes = blocks.map(([first]) => first.trips[0].block);
    const rest = joinBlocks(blocks, loose, rules);
    for (const [index, block] of blocks.entries())
      for (const trip of block.flatMap((run) => run.trips)) trip.block = codes[index];
    return rest;
  });

  const joined = blockless.filter(({ block }) => block !== null).map(({ code }) => code);
  if (joined.length > 0) {
    const message = say(
      "Put {count|# trip|# trips} with no block into the file's own blocks, where there was time: {joined}. To keep those blocks as they are, turn off {option}.",
      "{count|# viagem sem bloco foi encaixada|# viagens sem bloco foram encaixadas} nos blocos do arquivo, onde havia tempo: {joined}. Para manter esses blocos como estão, desligue {option}.",
      { count: joined.length, joined, option: optionName("joinBlocks", "--no-join-blocks") },
    );
    warnings.add("TRIPS_JOINED", message);
  }
  chains.sort((a, b) => byTime(a[0], b[0]));
  for (const [index, chain] of chains.entries())
    assign(
      chain.flatMap(({ trips }) => trips),
      `V${index + 1}`,
    );
  if (chains.length === 0) return true;
  const message = say(
    "Chained {trips|# trip|# trips} with no block into {vehicles|# vehicle|# vehicles}, the fewest with layovers of at least {layover} minutes and deadheads of at most {deadhead}.{crewed} Change those with {layoverOption} and {deadheadOption}.",
    "{trips|# viagem sem bloco foi encadeada|# viagens sem bloco foram encadeadas} em {vehicles|# veículo|# veículos}, o mínimo com esperas de ao menos {layover} minutos e viagens ociosas de até {deadhead}.{crewed} Altere isso com {layoverOption} e {deadheadOption}.",
    {
      trips: blockless.length - joined.length,
      vehicles: chains.length,
      layover,
      deadhead,
      crewed: isCrewed(blockless)
        ? say(
            " A driver keeps a vehicle where there is time, and hands it over where it stands.",
            " O motorista fica com o veículo quando há tempo, e o entrega onde ele está.",
          )
        : "",
      layoverOption: optionName("minLayoverMinutes", "--min-layover"),
      deadheadOption: optionName("maxDeadheadMinutes", "--max-deadhead"),
    },
  );
  warnings.add("TRIPS_CHAINED", message);
  return true;
}
