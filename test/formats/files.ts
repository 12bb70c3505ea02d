import { zipSync } from "fflate";
import type { ImportOptions } from "../../src/formats/import-options.js";
import type { ImportedTimetable } from "../../src/formats/imported.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { InputError } from "../../src/timetable/input-error.js";
import { formatTime } from "../../src/timetable/time-of-day.js";

export type Contents = Record<string, string | Uint8Array | undefined>;

export const file = (content: string | Uint8Array, name = "day.csv") => ({
  name,
  bytes: Buffer.from(content),
});

export function zip(contents: Contents, name = "feed.zip") {
  const entries = Object.entries(contents).flatMap(([path, content]) =>
    content === undefined ? [] : [[path, Buffer.from(content)]],
  );
  return file(zipSync(Object.fromEntries(entries)), name);
}

/** A, B and C lie on a line, 5.56 km and so 17 minutes apart; M is midway from A to B. A2 is across the street from A. */
const STOPS = `stop_id,stop_name,stop_lat,stop_lon,parent_station
A,Alder,10,20,
A2,Alder (north side),10.0003,20,
M,Market,10.025,20,
B,Birch,10.05,20,
C,Cedar,10.1,20,
`;

/** Each trip is "id block stop@time stop@time...", then optionally "service=S" or "route=R". A block of - is none. */
export function feedFiles(trips: string[], changes: Contents = {}): Contents {
  const tripRows = ["route_id,service_id,trip_id,block_id"];
  const timeRows = ["trip_id,arrival_time,departure_time,stop_id,stop_sequence"];
  for (const trip of trips) {
    const [id, block, ...words] = trip.split(" ");
    const { service = "WEEK", route = "R1" } = Object.fromEntries(words.map((word) => word.split("=")));
    tripRows.push([route, service, id, block === "-" ? "" : block].join());
    for (const [index, call] of words.filter((word) => word.includes("@")).entries()) {
      const [stop, time] = call.split("@");
      const full = time.length === 5 ? `${time}:00` : time;
      timeRows.push([id, full, full, stop, index + 1].join());
    }
  }
  return {
    "agency.txt":
      "agency_id,agency_name,agency_timezone\nBUS,Town Bus,America/New_York\nRAIL,Town Rail,America/New_York\n",
    "routes.txt": "route_id,agency_id,route_short_name,route_type\nR1,BUS,1,3\nR2,BUS,2,3\nT,RAIL,Tram,0\n",
    "calendar.txt": `service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
WEEK,1,1,1,1,1,0,0,20240304,20240315
FRIDAY,0,0,0,0,1,0,0,20240304,20240315
DAILY,1,1,1,1,1,1,1,20240101,20241231
`,
    "stops.txt": STOPS,
    "trips.txt": `${tripRows.join("\n")}\n`,
    "stop_times.txt": `${timeRows.join("\n")}\n`,
    ...changes,
  };
}

export const readFeed = (trips: string[], options: ImportOptions = {}, changes: Contents = {}) =>
  readTimetable(zip(feedFiles(trips, changes)), options);

type Movement = { code: string; from: string; to: string; start: number; end: number };

/** "t1 A 06:00 B 06:30" */
export const lines = (movements: Movement[]) =>
  movements.map(({ code, from, to, start, end }) =>
    [code, from, formatTime(start), to, formatTime(end)].filter(Boolean).join(" "),
  );

export const warning = ({ warnings }: ImportedTimetable, code: string) =>
  warnings
    .filter((candidate) => candidate.code === code)
    .map(({ message }) => message)
    .join("\n");

/** The InputError that the work ends in. */
export async function refusal(work: Promise<unknown> | (() => unknown)): Promise<InputError> {
  try {
    await (typeof work === "function" ? work() : work);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error("Expected a refusal.");
}
