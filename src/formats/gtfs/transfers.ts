import { firstFew, quoted, say } from "../../timetable/phrase.js";
import { DEFAULT_OVERLAP_TOLERANCE_MINUTES } from "../import-options.js";
import type { SourceTrip } from "../source-day.js";
import type { Feed } from "./feed.js";

/** With 4 passengers may stay aboard and with 5 they may not; both keep the vehicle. */
const SAME_VEHICLE = ["4", "5"];

/** Links the trips that transfers.txt keeps on one vehicle. */
export async function linkTrips(feed: Feed, trips: SourceTrip[]): Promise<void> {
  const byCode = new Map(trips.map((trip) => [trip.code, trip]));
  const followers = new Set(trips.map(({ continuesAs }) => continuesAs));
  const broken = new Set<string>();
  await feed.readOrWarn("transfers", [], (row) => {
    if (!SAME_VEHICLE.includes(row.text("transfer_type"))) return;
    const [trip, next] = [byCode.get(row.text("from_trip_id")), byCode.get(row.text("to_trip_id"))];
    if (!trip || !next || trip.continuesAs === next.code) return;
    const follows =
      next.start > trip.start && next.start >= trip.end - 60 * DEFAULT_OVERLAP_TOLERANCE_MINUTES;
    if (follows && trip.continuesAs === undefined && !followers.has(next.code)) {
      trip.continuesAs = next.code;
      followers.add(next.code);
    } else broken.add(`${quoted(trip.code)} → ${quoted(next.code)}`);
  });
  if (broken.size === 0) return;
  const message = say(
    "transfers.txt links trips that one vehicle cannot make on one service day, so these links were not kept: {links}.",
    "transfers.txt liga viagens que um só veículo não consegue fazer no mesmo dia, por isso estas ligações não foram mantidas: {links}.",
    { links: firstFew([...broken]) },
  );
  feed.warnings.add("LINKS_IGNORED", message);
}
