import { parse } from "csv-parse/sync";
import { unzipSync, zipSync } from "fflate";
import { beforeAll, describe, expect, it } from "vitest";
import { readRunEvents } from "../../../src/formats/crews/read-run-events.js";
import type { ExportedSchedule } from "../../../src/formats/export/exported.js";
import { writeTods } from "../../../src/formats/export/tods.js";
import { type ImportOptions, readTimetable } from "../../../src/formats/read-timetable.js";
import { solve } from "../../../src/solver/solve.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { groupBy } from "../../../src/timetable/collections.js";
import type { Timetable } from "../../../src/timetable/timetable.js";
import { randomDay } from "../../support/random-rules.js";
import { exported, flawedDay, RULES } from "./exported-day.js";

type Row = Record<string, string>;

/** Two bays of one terminal, a stop to relieve at in mid-trip, a trip with no block, a frequency, and a late trip. */
const GTFS = {
  "agency.txt": "agency_name,agency_url,agency_timezone\nTown,https://example.org,America/Sao_Paulo",
  "calendar.txt":
    "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\nWK,1,1,1,1,1,0,0,20270101,20271231",
  "routes.txt": "route_id,route_short_name,route_type\nr-1,10,3",
  "stops.txt": `stop_id,stop_name,stop_lat,stop_lon
bay1,Terminal,-23.4,-51.9
bay2,Terminal,-23.4002,-51.9
mid,Market,-23.42,-51.9
far,Campus,-23.44,-51.9`,
  "trips.txt": `route_id,service_id,trip_id,block_id
r-1,WK,out,B1
r-1,WK,back,B1
r-1,WK,night,
r-1,WK,often,`,
  "frequencies.txt": "trip_id,start_time,end_time,headway_secs\noften,12:00:00,13:00:00,1800",
  "stop_times.txt": `trip_id,arrival_time,departure_time,stop_id,stop_sequence
out,06:00:00,06:00:00,bay1,1
out,06:20:30,06:20:30,mid,2
out,06:40:00,06:40:00,far,3
back,06:50:00,06:50:00,far,1
back,07:30:00,07:30:00,bay2,2
night,24:10:00,24:10:00,bay2,1
night,24:50:00,24:50:00,far,2
often,12:00:00,12:00:00,bay1,1
often,12:20:00,12:20:00,far,2`,
};
const baseFiles = Object.fromEntries(Object.entries(GTFS).map(([name, text]) => [name, Buffer.from(text)]));
const FEED = { name: "feed.zip", bytes: zipSync(baseFiles) };
const OPTIONS: ImportOptions = {
  serviceDate: "2027-02-01",
  depots: [{ code: "YARD", lat: -23.39, lon: -51.9 }],
  reliefPoints: ["bay1", "mid"],
};

const rowsOf = (bytes?: Uint8Array): Row[] => (bytes ? parse(Buffer.from(bytes), { columns: true }) : []);
const unpacked = (schedule: ExportedSchedule) => unzipSync(writeTods(schedule).bytes);
const dutiesOf = ({ audit }: ExportedSchedule) =>
  audit.duties.map(({ code, taskCodes }) => ({ code, taskCodes }));

/** The standard's merge: a supplement's row is added, or its filled fields update the row with the same key. */
function merged(files: Record<string, Uint8Array>, table: string, ...key: string[]): Row[] {
  const rows = new Map<string, Row>();
  for (const row of [...rowsOf(files[`${table}.txt`]), ...rowsOf(files[`${table}_supplement.txt`])]) {
    const id = key.map((column) => row[column]).join();
    rows.set(id, {
      ...rows.get(id),
      ...Object.fromEntries(Object.entries(row).filter(([, value]) => value)),
    });
  }
  return [...rows.values()];
}

/** Tasks go to two drivers in turn within each block, so that every relief is used. */
function relieved(timetable: Timetable, extra?: Partial<ExportedSchedule>) {
  const duties: Record<string, string[]> = {};
  for (const [block, tasks] of groupBy(timetable.tasks, (task) => task.block)) {
    for (const [index, { code }] of tasks.entries()) {
      const duty = `${block}, "${index % 2}"`;
      duties[duty] = [...(duties[duty] ?? []), code];
    }
  }
  return exported(timetable, duties, extra);
}

describe.each(["GTFS", "TRIP_TABLE"] as const)("TODS for a timetable from %s", (format) => {
  let schedule: ExportedSchedule;
  let files: Record<string, Uint8Array>;
  let events: Row[];
  let onTrips: Row[];
  beforeAll(async () => {
    schedule = relieved((await readTimetable(FEED, OPTIONS)).timetable, { format });
    files = { ...(format === "GTFS" ? baseFiles : {}), ...unpacked(schedule) };
    events = rowsOf(files["run_events.txt"]);
    onTrips = events.filter((event) => event.trip_id);
  });

  it("has the standard's columns, fills the required ones and repeats no key", () => {
    expect(Object.keys(events[0]).join()).toBe(
      "service_id,run_id,event_sequence,piece_id,block_id,job_type,event_type,trip_id," +
        "start_location,start_time,start_mid_trip,end_location,end_time,end_mid_trip",
    );
    const required =
      "service_id run_id event_sequence event_type start_location start_time end_location end_time";
    for (const column of required.split(" ")) expect(events.filter((event) => !event[column])).toEqual([]);
    const keys = events.map((event) => [event.service_id, event.run_id, event.event_sequence].join());
    expect(new Set(keys).size).toBe(events.length);
  });

  it("has no trips that overlap within a run, and gives each its trip's block", () => {
    for (const run of groupBy(onTrips, (event) => event.run_id).values()) {
      for (const [before, event] of run.slice(1).entries())
        expect(event.start_time >= run[before].end_time).toBe(true);
    }
    const blocks = new Map(merged(files, "trips", "trip_id").map((trip) => [trip.trip_id, trip.block_id]));
    expect(onTrips.map((event) => event.block_id)).toEqual(onTrips.map((event) => blocks.get(event.trip_id)));
  });

  it("writes 1 for mid-trip, 2 for a trip's own ends and nothing off a trip", () => {
    const flags = (event: Row) => event.start_mid_trip + event.end_mid_trip;
    expect(
      onTrips
        .filter((event) => event.trip_id === "out")
        .map(flags)
        .sort(),
    ).toEqual(["12", "21"]);
    expect(new Set(onTrips.filter((event) => event.trip_id !== "out").map(flags))).toEqual(new Set(["22"]));
    expect(new Set(events.filter((event) => !event.trip_id).map(flags))).toEqual(new Set([""]));
  });

  it("starts and ends each event at a stop of its trip, and names only stops and routes that exist", () => {
    const calls = groupBy(merged(files, "stop_times", "trip_id", "stop_sequence"), (call) => call.trip_id);
    for (const event of onTrips) {
      const own = calls.get(event.trip_id) ?? [];
      expect(own.at(event.start_mid_trip === "1" ? 1 : 0)).toMatchObject({
        stop_id: event.start_location,
        departure_time: event.start_time,
      });
      expect(own.at(event.end_mid_trip === "1" ? 1 : -1)?.stop_id).toBe(event.end_location);
    }
    const stops = merged(files, "stops", "stop_id").map((stop) => stop.stop_id);
    for (const event of events)
      expect(stops).toEqual(expect.arrayContaining([event.start_location, event.end_location]));
    const routes = merged(files, "routes", "route_id").map((route) => route.route_id);
    for (const trip of merged(files, "trips", "trip_id")) expect(routes).toContain(trip.route_id);
  });

  it("has a service of its own, on the one date", () => {
    const service = { service_id: "jornada-20270201", date: "20270201", exception_type: "1" };
    expect(rowsOf(files["calendar_dates_supplement.txt"])).toEqual([service]);
    expect(new Set(events.map((event) => event.service_id))).toEqual(new Set([service.service_id]));
    const night = merged(files, "trips", "trip_id").find((trip) => trip.trip_id === "night");
    expect(night?.service_id).toBe(format === "GTFS" ? "WK" : service.service_id);
  });

  it("puts the depot and the empty trips in the supplements, and holds no pay", () => {
    const depots = rowsOf(files["stops_supplement.txt"]).filter((stop) => stop.TODS_location_type);
    expect(depots).toMatchObject([{ stop_id: "YARD", stop_lat: "-23.39" }]);
    const types = rowsOf(files["trips_supplement.txt"]).map((trip) => trip.TODS_trip_type);
    expect(types).toEqual(expect.arrayContaining(["pull-out", "pull-back"]));
    expect(events.find((event) => event.trip_id === "night")?.end_time).toBe("24:50:00");
    expect(Buffer.concat(Object.values(files)).toString()).not.toMatch(/BRL|120\.00/);
  });

  it("gives back the same duties over the same timetable", async () => {
    const { duties, warnings } = await readRunEvents(writeTods(schedule), schedule.timetable);
    expect([duties, warnings]).toEqual([dutiesOf(schedule), []]);
  });
});

describe("TODS", () => {
  it.each([
    ["a near depot", OPTIONS],
    [
      "a pull-out that starts before midnight",
      { ...OPTIONS, depots: [{ code: "YARD", lat: -22.2, lon: -51.9 }] },
    ],
  ])("gives back the same duties and pay when imported with its feed, given %s", async (_, options) => {
    const schedule = relieved((await readTimetable(FEED, options)).timetable, { format: "GTFS" });
    const again = await readTimetable(FEED, { ...options, runEvents: writeTods(schedule) });
    const duties = Object.fromEntries((again.duties ?? []).map(({ code, taskCodes }) => [code, taskCodes]));
    const pay = ({ audit }: ExportedSchedule) =>
      Object.fromEntries(
        audit.duties.map((duty) => [duty.code, [duty.taskCodes, duty.workMinutes, duty.money]]),
      );
    expect(pay(exported(again.timetable, duties))).toEqual(pay(schedule));
  });

  it("gives back solved schedules of random days", async () => {
    for (let seed = 0; seed < 25; seed++) {
      const timetable = randomDay(seed, 14);
      const { solution } = solve({ timetable, rules: RULES }, { method: "ASSIGNMENT", seed, threads: 1 });
      const schedule = exported(timetable, Object.fromEntries(solution.duties.entries()));
      expect((await readRunEvents(writeTods(schedule), timetable)).duties).toEqual(dutiesOf(schedule));
    }
  });

  it("writes no negative time: our own trips move to the day before, and a feed's are cut at midnight", () => {
    const day = flawedDay();
    const timetable = { ...day.timetable, serviceDate: "2027-03-01" };
    const [moved, cut] = [unpacked({ ...day, timetable }), unpacked({ ...day, timetable, format: "GTFS" })];
    expect(rowsOf(moved["run_events.txt"])[0]).toMatchObject({
      service_id: "jornada-20270228",
      start_time: "23:50:00",
    });
    expect(rowsOf(cut["run_events.txt"])[0]).toMatchObject({
      service_id: "jornada-20270301",
      start_time: "00:00:00",
    });
    expect(Buffer.from(moved["README.md"]).toString()).toContain("1 day earlier");
    expect(Buffer.from(cut["README.md"]).toString()).toContain("cut short");
  });

  it("numbers pieces, and says what stands in for a missing date and places", () => {
    const trips = [6, 7, 8, 15].map((hour) => ({
      block: hour < 8 ? "x" : "y",
      start: 3600 * hour,
      end: 3600 * hour + 3300,
    }));
    const files = unpacked(exported(buildTimetable({ trips }), { D: ["1", "2", "3", "4"] }));
    const events = rowsOf(files["run_events.txt"]);
    expect(events.map((event) => event.piece_id)).toEqual([
      "",
      "D-1",
      "D-1",
      "D-1",
      "",
      "D-2",
      "",
      "D-3",
      "",
    ]);
    expect(events[0]).toMatchObject({ service_id: "jornada-20270115", start_location: "jornada-anywhere" });
    expect(Buffer.from(files["README.md"]).toString()).toContain("no service date");
  });

  it("refuses a duty whose tasks overlap, and a schedule with no duties", () => {
    const timetable = buildTimetable({ trips: [0, 600].map((start) => ({ start, end: start + 3600 })) });
    expect(() => writeTods(exported(timetable, { D: ["1", "2"] }))).toThrow(
      'Duty "D" has tasks that overlap',
    );
    expect(() => writeTods(exported(timetable, {}))).toThrow("no duties");
  });
});
