import { expect, it } from "vitest";
import { readTimetable } from "../../../src/formats/read-timetable.js";
import { messageIn } from "../../../src/timetable/phrase.js";
import { file, lines, readFeed, refusal, warning, zip } from "../files.js";

const STOPS = "stop_id,stop_name,stop_lat,stop_lon\nA,Alder,10,20\nB,Birch,10.05,20\nF,Far,10.7,20\n";
/** 78 km in 85 minutes. */
const HIGHWAY = ["in X F@06:00 A@07:25"];

it("estimates a pull-out from the feed's own time on that road, and warns that it is long", async () => {
  const imported = await readFeed(HIGHWAY, { depots: [{ code: "A" }] }, { "stops.txt": STOPS });
  const added = imported.timetable.trips.filter(({ estimated }) => estimated);
  expect(lines(added)).toEqual(["in:pull-out A 04:35 F 06:00"]);
  expect(warning(imported, "LONG_ESTIMATES")).toContain('"Alder" → "Far" (85 min)');
});

it("takes a given speed, and does not call a listed time an estimate", async () => {
  const pullOut = async (options: object) => {
    const { timetable } = await readFeed(
      HIGHWAY,
      { depots: [{ code: "A" }], ...options },
      { "stops.txt": STOPS },
    );
    const trip = timetable.trips.find(({ kind }) => kind === "PULL_OUT");
    return [(trip.end - trip.start) / 60, trip.estimated];
  };
  expect(await pullOut({ travelSpeedKph: 20 })).toEqual([234, true]);
  expect(await pullOut({ travelOverrides: [{ from: "A", to: "F", minutes: 70 }] })).toEqual([70, false]);
});

it("names the usual weekday when the busiest date is another", async () => {
  const imported = await readFeed(["t1 X A@06:00 B@06:30", "f1 Y A@08:00 B@08:30 service=FRIDAY"]);
  expect(warning(imported, "DATE_ASSUMED")).toMatch(/Took 2024-03-08.*usual weekday is another: 2024-03-04/);
});

it("trims an overlap of two minutes, and splits the block without that tolerance", async () => {
  const trips = ["t1 X A@06:00 B@06:32", "t2 X B@06:30 A@07:00"];
  expect(lines((await readFeed(trips)).timetable.trips)).toEqual([
    "t1 A 06:00 B 06:30",
    "t2 B 06:30 A 07:00",
  ]);
  expect((await readFeed(trips, { overlapToleranceMinutes: 0 })).timetable.blocks).toHaveLength(2);
});

it("puts a trip with no block into a block that has time for it", async () => {
  const trips = ["t1 X A@06:00 B@06:30", "loose - B@06:40 A@07:10", "t2 X A@07:20 B@07:50"];
  expect((await readFeed(trips)).timetable.blocks).toMatchObject([{ code: "X" }]);
  expect((await readFeed(trips, { joinBlocks: false })).timetable.blocks).toHaveLength(2);
});

it("keeps only the work of today's duties on request", async () => {
  const runcut = "service_id,run_number,start_trip_id,end_trip_id\nWEEK,1,t1,t1\n";
  const trips = ["t1 X A@06:00 B@06:30", "t2 Y B@06:40 A@07:10"];
  const imported = await readFeed(trips, { onlyCrewed: true }, { "runcut.txt": runcut });
  expect(lines(imported.timetable.trips)).toEqual(["t1 A 06:00 B 06:30"]);
  expect(warning(imported, "TRIPS_WITHOUT_DUTY")).toContain('"t2"');
});

it("reads the timetable beside a file of runs that cannot be read", async () => {
  const imported = await readFeed(["t1 X A@06:00 B@06:30"], {}, { "runcut.txt": "run,trips\n1,t1\n" });
  expect([imported.timetable.trips.length, imported.duties]).toEqual([1, null]);
  expect(warning(imported, "DUTIES_UNREADABLE")).toContain("runcut.txt");
});

it("names a feed of nothing but on-demand service", async () => {
  const stopTimes = `trip_id,location_id,stop_sequence,start_pickup_drop_off_window,end_pickup_drop_off_window
t1,zone,1,07:00:00,12:00:00\nt1,zone,2,07:00:00,12:00:00\n`;
  const { message } = await refusal(readFeed(["t1 X A@06:00"], {}, { "stop_times.txt": stopTimes }));
  expect(message).toMatch(/Flex.*trip table/);
});

it.each([
  ["TransXChange", file('<?xml version="1.0"?><TransXChange xmlns="http://www.transxchange.org.uk/">')],
  ["NeTEx", zip({ "line.xml": '<?xml version="1.0"?>\n<PublicationDelivery version="1.1">' })],
  ["VDV 452", zip({ "rec_frt.x10": "mod; DD.MM.YYYY; HH:MM:SS; free\ntbl; REC_FRT\natr; FRT_FID\n" })],
])("names %s, and the way forward, in both languages", async (standard, input) => {
  const [fault] = (await refusal(readTimetable(input))).faults;
  expect(fault.message).toMatch(new RegExp(`is ${standard}.*Export GTFS`));
  expect(messageIn(fault, "pt-BR")).toMatch(new RegExp(`é ${standard}.*Exporte GTFS`));
});
