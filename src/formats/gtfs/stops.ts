import type { Position } from "../../timetable/travel.js";
import type { Feed } from "./feed.js";

export interface Stop extends Position {
  code: string;
  name: string;
  parent: string;
  /** A TODS supplement calls it a garage, depot or yard. */
  depot: boolean;
}

export async function readStops(feed: Feed): Promise<Map<string, Stop>> {
  const stops = new Map<string, Stop>();
  await feed.read("stops", ["stop_id"], (row) => {
    const [lat, lon] = ["stop_lat", "stop_lon"].map((column) => Number(row.text(column) || Number.NaN));
    // Feeds write 0, 0 for "unknown". A stop without a position is reported if a trip starts or ends there.
    const located = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
    stops.set(row.text("stop_id"), {
      code: row.text("stop_id"),
      name: row.text("stop_name"),
      lat: located ? lat : null,
      lon: located ? lon : null,
      parent: row.text("parent_station"),
      depot: /garage|depot|yard/i.test(row.text("tods_location_type")),
    });
  });
  return stops;
}
