import { claimCode, groupBy } from "../../timetable/collections.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { describeOverlap, findOverlaps } from "../../timetable/overlaps.js";
import { worded } from "../../timetable/phrase.js";
import { byTime } from "../../timetable/time-of-day.js";
import { ANYWHERE } from "../../timetable/timetable.js";
import type { TravelLookup } from "../../timetable/travel.js";
import { chainTrips } from "../../vehicles/chain-trips.js";
import { splitBlock } from "../../vehicles/split-block.js";
import type { ImportOptions, OverlapPolicy } from "../import-options.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { counted, examples, optionName, type Warnings } from "../warnings.js";

export const DEFAULT_MIN_LAYOVER_MINUTES = 0;
export const DEFAULT_MAX_DEADHEAD_MINUTES = 120;

function blockCodes(day: SourceDay): Set<string> {
  return new Set(day.trips.flatMap(({ block }) => block ?? []));
}

/** Reports every trip that starts before the last of its block ends; then refuses, or splits those blocks. */
export function mendOverlaps(day: SourceDay, policy: OverlapPolicy, warnings: Warnings): void {
  const faults = new FaultList();
  const taken = blockCodes(day);
  const depotOf = new Map(day.blocks.map(({ code, depot }) => [code, depot]));
  const option = optionName("overlaps", "--overlaps");
  for (const [code, trips] of groupBy(day.trips, ({ block }) => block)) {
    const overlaps = code === null ? [] : findOverlaps(trips);
    if (code === null || overlaps.length === 0) continue;
    if (policy === "REFUSE") {
      for (const overlap of overlaps) {
        const message = `${worded(overlap[1].origin ?? "").message}: in block ${quoted(code)}, ${describeOverlap(overlap).en}. Mend the times, or set ${option} to split.`;
        faults.add("BLOCK_OVERLAP", message);
      }
      continue;
    }
    const [, ...extra] = splitBlock(trips);
    for (const vehicle of extra) {
      const block = claimCode(code, taken);
      day.blocks.push({ code: block, depot: depotOf.get(code), generated: true });
      for (const trip of vehicle) trip.block = block;
    }
    const details = overlaps.map((overlap) => describeOverlap(overlap).en).join("; ");
    warnings.add(
      "BLOCK_SPLIT",
      `Block ${quoted(code)} overlaps itself, and was split over ${extra.length + 1} vehicles: ${details}. To refuse such a file, set ${option} to refuse.`,
    );
  }
  faults.throwIfAny();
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
    if (taken.size > 0)
      warnings.add(
        "TRIPS_STAND_ALONE",
        `Each of the ${counted(blockless.length, "trip")} with no block was given a vehicle of its own.`,
      );
    for (const trip of blockless) assign([trip], trip.code);
    return false;
  }

  const layover = options.minLayoverMinutes ?? DEFAULT_MIN_LAYOVER_MINUTES;
  const deadhead = options.maxDeadheadMinutes ?? DEFAULT_MAX_DEADHEAD_MINUTES;
  const rules = { travel, minLayover: Math.round(60 * layover), maxDeadhead: 60 * deadhead };
  const fleets = groupBy(blockless, ({ fleet, depot }) => fleet ?? depot);
  const chains = [...fleets.values()]
    .flatMap((fleet) => chainTrips(fleet, rules))
    .sort((a, b) => byTime(a[0], b[0]));
  for (const [index, chain] of chains.entries()) assign(chain, `V${index + 1}`);
  warnings.add(
    "TRIPS_CHAINED",
    `Chained ${counted(blockless.length, "trip")} with no block into ${counted(chains.length, "vehicle")}, the fewest with layovers of at least ${layover} minutes and deadheads of at most ${deadhead}. Change those with ${optionName("minLayoverMinutes", "--min-layover")} and ${optionName("maxDeadheadMinutes", "--max-deadhead")}.`,
  );
  return true;
}

/** Gives each block the kind of vehicle that most of its trips with passengers name. */
export function nameVehicleKinds(day: SourceDay, warnings: Warnings): void {
  const tripsOf = groupBy(
    day.trips.filter(({ vehicleKind }) => vehicleKind),
    ({ block }) => block,
  );
  const mixed: string[] = [];
  for (const block of day.blocks) {
    const trips = tripsOf.get(block.code) ?? [];
    const inService = trips.filter(({ kind }) => (kind ?? "REVENUE") === "REVENUE");
    const kinds = [...groupBy(inService.length > 0 ? inService : trips, ({ vehicleKind }) => vehicleKind)];
    block.vehicleKind ??= kinds.sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
    if (kinds.length > 1) mixed.push(block.code);
  }
  if (mixed.length > 0) {
    warnings.add(
      "VEHICLE_KINDS_MIXED",
      `These blocks have trips of several kinds of vehicle, and took the commonest: ${examples(mixed)}.`,
    );
  }
}
