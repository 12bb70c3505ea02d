import { claimCode } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import { describeOverlap, findOverlaps } from "../../timetable/overlaps.js";
import { firstFew, joined, type Phrase, quoted, say } from "../../timetable/phrase.js";
import { splitBlock } from "../../vehicles/split-block.js";
import { DEFAULT_OVERLAP_TOLERANCE_MINUTES, type ImportOptions } from "../import-options.js";
import type { SourceDay, SourceTrip } from "../source-day.js";
import { optionName, type Warnings } from "../warnings.js";
import { blockCodes, tripsByBlock } from "./sequences.js";

const OPTION = optionName("overlaps", "--overlaps");

/** Ends a trip when its vehicle's next one starts, if that is only a little earlier. Returns what was cut. */
function trimOverlaps(block: SourceTrip[], tolerance: number): Phrase[] {
  return block.slice(1).flatMap((next, index) => {
    const trip = block[index];
    const overlap = trip.end - next.start;
    // Two trips that run side by side, however short, need two vehicles.
    if (
      overlap <= 0 ||
      overlap > tolerance ||
      2 * overlap > Math.min(trip.end - trip.start, next.end - next.start)
    )
      return [];
    const described = describeOverlap([trip, next]);
    trip.end = next.start;
    trip.reliefs &&= trip.reliefs.filter(({ time }) => time < trip.end);
    return [described];
  });
}

/** Reports every trip that starts before the last of its block ends; then trims it, splits the block, or refuses. */
export function mendOverlaps(day: SourceDay, options: ImportOptions, warnings: Warnings): void {
  // Published feeds overlap and cannot be mended by their readers; in a user's own table it is a typing slip.
  const policy = options.overlaps ?? (day.format === "GTFS" ? "SPLIT" : "REFUSE");
  const minutes =
    options.overlapToleranceMinutes ?? (policy === "SPLIT" ? DEFAULT_OVERLAP_TOLERANCE_MINUTES : 0);
  const faults = new FaultList();
  const taken = blockCodes(day);
  const depotOf = new Map(day.blocks.map(({ code, depot }) => [code, depot]));
  const toleranceOption = optionName("overlapToleranceMinutes", "--overlap-tolerance");
  const trimmed: Phrase[] = [];
  for (const [code, trips] of tripsByBlock(day.trips)) {
    for (const overlap of trimOverlaps(trips, 60 * minutes)) trimmed.push(overlap);
    const overlaps = findOverlaps(trips);
    if (overlaps.length === 0) continue;
    const block = quoted(code);
    if (policy === "REFUSE") {
      for (const overlap of overlaps) {
        const message = say(
          "{origin}: in block {block}, {overlap}. Mend the times, set {option} to split, or allow a few minutes with {toleranceOption}.",
          "{origin}: no bloco {block}, {overlap}. Corrija os horários, defina {option} como split, ou tolere alguns minutos com {toleranceOption}.",
          {
            origin: overlap[1].origin ?? "",
            block,
            overlap: describeOverlap(overlap),
            option: OPTION,
            toleranceOption,
          },
        );
        faults.add("BLOCK_OVERLAP", message);
      }
      continue;
    }
    const [, ...extra] = splitBlock(trips);
    for (const vehicle of extra) {
      const own = claimCode(code, taken);
      day.blocks.push({ code: own, depot: depotOf.get(code), generated: true });
      for (const trip of vehicle) trip.block = own;
    }
    const message = say(
      "Block {block} overlaps itself, and was split over {count} vehicles: {details}. To refuse such a file, set {option} to refuse.",
      "O bloco {block} se sobrepõe a si mesmo e foi dividido em {count} veículos: {details}. Para recusar um arquivo assim, defina {option} como refuse.",
      {
        block,
        count: extra.length + 1,
        details: joined(overlaps.map(describeOverlap), "; "),
        option: OPTION,
      },
    );
    warnings.add("BLOCK_SPLIT", message);
  }
  faults.throwIfAny();
  if (trimmed.length === 0) return;
  const message = say(
    "Ended {count|# trip|# trips} up to {minutes} minutes early, when the next of the block starts: {details}. Change that with {toleranceOption}.",
    "{count|# viagem foi encerrada|# viagens foram encerradas} até {minutes} minutos antes, quando começa a seguinte do bloco: {details}. Altere isso com {toleranceOption}.",
    { count: trimmed.length, minutes, details: firstFew(trimmed, 10, "; "), toleranceOption },
  );
  warnings.add("OVERLAPS_TRIMMED", message);
}
