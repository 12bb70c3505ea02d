import type { Position } from "../../timetable/travel.js";
import type { Feed, FeedRow } from "./feed.js";

export interface Stop extends Position {
  code: string;
  name: string;
  parent: string;
  /** A TODS supplement, or its name in ODS, calls it a garage, depot or yard. */
  depot: boolean;
}

const DEPOT = /garage|depot|yard/i;

/** ODS numbers its locations apart from the stops, so they are kept under keys that no stop has. */
export const opsKey = (id: string): string => `\n${id}`;

export function positionIn(row: FeedRow, prefix: string): Position {
  const [lat, lon] = ["lat", "lon"].map((axis) => Number(row.text(`${prefix}_${axis}`) || Number.NaN));
  // Feeds write 0, 0 for "unknown". A stop without a position is reported if a trip starts or ends there.
  const located = Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && (lat !== 0 || lon !== 0);
  return located ? { lat, lon } : { lat: null, lon: null };
}

export async function readStops(feed: Feed): Promise<Map<string, Stop>> {
  const stops = new Map<string, Stop>();
  await feed.read("stops", ["stop_id"], (row) => {
    const [code, name, parent] = [row.text("stop_id"), row.text("stop_name"), row.text("parent_station")];
    if (code !== "")
      stops.set(code, {
        code,
        name,
        parent,
        ...positionIn(row, "stop"),
        depot: DEPOT.test(row.text("tods_location_type")),
      });
  });
  await feed.readOrWarn("ops_locations", ["ops_location_id"], (row) => {
    const [id, name] = [row.text("ops_location_id"), row.text("ops_location_name")];
    if (id === "") return;
    const stop = {
      code: stops.has(id) ? `ops-${id}` : id,
      name,
      parent: "",
      ...positionIn(row, "ops_location"),
      depot: DEPOT.test(name),
    };
    stops.set(opsKey(id), stop).set(stop.code, stop);
  });
  return stops;
}
