import { groupBy } from "../../timetable/collections.js";
import type { ImportOptions } from "../import-options.js";
import type { SourceDay } from "../source-day.js";
import { arrivingDuty, engagements, tripsByBlock } from "./sequences.js";

/** Where a run cut says what a driver does in a layover, that holds over what is assumed of the place. */
export function markLayovers(day: SourceDay, { attendLayovers }: ImportOptions): void {
  const isEngaged = engagements(day);
  const listed = groupBy(
    day.interludes.filter(({ kind }) => kind === "LAYOVER"),
    ({ start, end }) => `${start} ${end}`,
  );
  for (const block of tripsByBlock(day.trips).values()) {
    for (const [index, next] of block.slice(1).entries()) {
      const trip = block[index];
      if (next.start <= trip.end) continue;
      const duty = arrivingDuty(trip);
      const stays = listed
        .get(`${trip.end} ${next.start}`)
        ?.some((layover) => layover.duty === duty && [trip.to, ""].includes(layover.from));
      if (isEngaged(duty, trip.end, next.start)) trip.layover = "PARKED";
      else if (stays && attendLayovers === undefined && day.format !== "GTFS") trip.layover = "ATTENDED";
    }
  }
}
