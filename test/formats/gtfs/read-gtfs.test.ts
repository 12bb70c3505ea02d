import { describe, expect, it } from "vitest";
import { findClockChange } from "../../../src/formats/gtfs/clock-change.js";
import { describeFeed } from "../../../src/formats/gtfs/describe-feed.js";
import { readTimetable } from "../../../src/formats/read-timetable.js";
import { countTrips } from "../../../src/timetable/timetable-counts.js";
import { travelLookup } from "../../../src/timetable/travel.js";
import { feedFiles, file, lines, readFeed, refusal, warning, zip } from "../files.js";

const OUT_AND_BACK = ["t1 X A@06:00 M@06:15 B@06:30", "t2 X B@06:40 M@06:55 A@07:10"];
const TIMES_HEADER = "trip_id,arrival_time,departure_time,stop_id,stop_sequence\n";

describe("dates", () => {
  const trips = [...OUT_AND_BACK, "f1 X A@22:00 B@22:30 service=FRIDAY"];

  it("takes the busiest, says so, and joins a block across services", async () => {
    const imported = await readFeed(trips);
    expect(imported.timetable.serviceDate).toBe("2024-03-08");
    expect(imported.timetable.trips.map(({ block }) => block)).toEqual(["X", "X", "X"]);
    expect(warning(imported, "DATE_ASSUMED")).toContain("2024-03-08");
  });

  it("does not mix the trips of a block id that another date reuses", async () => {
    const dates = "service_id,date,exception_type\nWEEK,20240305,2\nHOLIDAY,20240305,1\n";
    const imported = await readFeed(
      [...OUT_AND_BACK, "h1 X A@06:10 B@06:50 service=HOLIDAY"],
      { serviceDate: "2024-03-05" },
      { "calendar_dates.txt": dates },
    );
    expect(lines(imported.timetable.trips)).toEqual(["h1 A 06:10 B 06:50"]);
  });

  it("refuses a date with no service, and names the ones there are", async () => {
    const { faults } = await refusal(readFeed(trips, { serviceDate: "2024-03-09" }));
    expect(faults).toMatchObject([
      { field: ["serviceDate"], message: expect.stringContaining("2024-03-04 to 2024-03-15") },
    ]);
  });

  it("lists the dates that share a service", async () => {
    const { patterns, busiestDate, routes } = await describeFeed(zip(feedFiles(trips)));
    expect(busiestDate).toBe("2024-03-08");
    expect(patterns[0]).toEqual({
      services: ["FRIDAY", "WEEK"],
      dates: ["2024-03-08", "2024-03-15"],
      tripCount: 3,
    });
    expect(patterns[1].dates).toHaveLength(8);
    expect(routes).toMatchObject([{ code: "R1", type: 3, tripCount: 3 }]);
  });

  it("moves the wall clock on the days the clocks change", async () => {
    const change = (date: string) => findClockChange(date, "America/New_York", 28 * 3600);
    expect(change("2024-03-10")).toEqual({ at: 3 * 3600, offsetBefore: -3600, offsetAfter: 0 });
    expect(change("2024-03-09")).toEqual({ at: 26 * 3600, offsetBefore: 0, offsetAfter: 3600 });
    expect(change("2024-11-03")).toEqual({ at: 3600, offsetBefore: 3600, offsetAfter: 0 });
    expect(change("2024-03-11")).toBeNull();
    const { timetable } = await readFeed(["t X A@01:00 B@04:00 service=DAILY"], {
      serviceDate: "2024-03-10",
    });
    expect(timetable.clockChange).toEqual(change("2024-03-10"));
  });
});

describe("times", () => {
  it("runs from first departure to last arrival, whatever the rows' order and blanks", async () => {
    const rows = "t1,06:30:20,06:35:00,B,10\nt1,,,M,9\nt1,5:55:00,6:00:10,A,2\n";
    const { timetable } = await readFeed(["t1 X"], {}, { "stop_times.txt": TIMES_HEADER + rows });
    expect(lines(timetable.trips)).toEqual(["t1 A 06:00:10 B 06:30:20"]);
  });

  it("keeps times past 24:00, and unwraps those wrapped at midnight", async () => {
    const expected = ["t1 A 23:50 B 24:20", "t2 B 24:30 A 25:00"];
    expect(lines((await readFeed(["t1 X A@23:50 B@24:20", "t2 X B@24:30 A@25:00"])).timetable.trips)).toEqual(
      expected,
    );
    const wrapped = await readFeed(["t1 X A@23:50 B@00:20", "t2 X B@00:30 A@01:00"]);
    expect(lines(wrapped.timetable.trips)).toEqual(expected);
    expect(warning(wrapped, "MIDNIGHT_CROSSED")).toMatch(/"t1".*\n.*"t2"/);
  });

  it("leaves out trips with no stop times, and says which", async () => {
    const imported = await readFeed([...OUT_AND_BACK, "bare X"]);
    expect([countTrips(imported.timetable), imported.listed?.trips]).toEqual([2, 3]);
    expect(warning(imported, "TRIPS_WITHOUT_TIMES")).toContain('"bare"');
  });

  it("names the file, row, column and value of each bad cell", async () => {
    const rows = "t1,6h,06:00:00,A,1\nt1,06:30:00,06:30:00,Z,2\n";
    const { message } = await refusal(readFeed(["t1 X"], {}, { "stop_times.txt": TIMES_HEADER + rows }));
    expect(message).toContain('stop_times.txt, row 2, column "arrival_time": "6h"');
    expect(message).toContain('row 3, column "stop_id": "Z" is not in stops.txt');
  });

  it("expands frequencies up to but not at their end, and splits copies that share a block", async () => {
    const frequencies = "trip_id,start_time,end_time,headway_secs\nloop,08:00:00,09:00:00,1200\n";
    const { timetable } = await readFeed(
      ["loop X A@00:00 B@00:15 A@00:30"],
      {},
      { "frequencies.txt": frequencies },
    );
    expect(lines(timetable.trips)).toEqual([
      "loop@08:00 A 08:00 A 08:30",
      "loop@08:20 A 08:20 A 08:50",
      "loop@08:40 A 08:40 A 09:10",
    ]);
    expect(timetable.trips.map(({ block }) => block)).toEqual(["X", "X~2", "X"]);
    expect(countTrips(timetable)).toBe(3);
  });
});

describe("blocks", () => {
  const overlapping = ["t1 X A@06:00 B@07:00", "t2 X B@06:30 A@06:50", "t3 X A@06:55 B@07:30"];

  it("reports every overlap by trip, whether it splits or refuses", async () => {
    const split = await readFeed(overlapping);
    expect(split.timetable.trips.map(({ block }) => block)).toEqual(["X", "X~2", "X~2"]);
    expect(warning(split, "BLOCK_SPLIT")).toMatch(/"t2".*"t1".*"t3".*"t1"/);
    const { faults } = await refusal(readFeed(overlapping, { overlaps: "REFUSE" }));
    expect(faults.map(({ message }) => /trip "(\w+)".*--overlaps/.exec(message)?.[1])).toEqual(["t2", "t3"]);
  });

  it("chains trips with no block, within the layover and deadhead allowed", async () => {
    const trips = ["t1 - A@06:00 B@06:30", "t2 - A@06:50 B@07:20", "own X C@06:00 C@06:10"];
    const chained = await readFeed(trips);
    expect(chained.timetable.blocks).toMatchObject([
      { code: "V1", generated: true },
      { code: "X", generated: false },
    ]);
    expect(lines(chained.timetable.trips)).toContain("t1:deadhead B 06:30 A 06:47");
    expect(lines(chained.timetable.tasks)[0]).toBe("t1 A 06:00 A 06:50");
    expect(warning(chained, "TRIPS_CHAINED")).toContain("2 trips with no block into 1 vehicle");
    const vehicles = async (options: object) =>
      (await readFeed(trips, { joinBlocks: false, ...options })).timetable.blocks.length;
    expect(await vehicles({ minLayoverMinutes: 3 })).toBe(2);
    expect(await vehicles({ minLayoverMinutes: 4 })).toBe(3);
    expect(await vehicles({ maxDeadheadMinutes: 16 })).toBe(3);
  });

  it("never chains a bus with a tram", async () => {
    const { timetable } = await readFeed(["t1 - A@06:00 B@06:30", "t2 - B@07:00 A@07:30 route=T"]);
    expect(timetable.blocks).toHaveLength(2);
  });

  it("adds pull-outs and pull-ins at the nearest depot, and goes back there in a long layover", async () => {
    const depots = [
      { code: "far", lat: 11, lon: 20 },
      { code: "near", lat: 9.99, lon: 20 },
    ];
    const { timetable } = await readFeed([...OUT_AND_BACK, "t3 X A@16:00 B@16:30"], { depots });
    expect(timetable.blocks).toEqual([{ code: "X", depot: "near", vehicleKind: "bus", generated: false }]);
    expect(lines(timetable.tasks)).toEqual([
      "t1 near 05:56 B 06:40",
      "t2 B 06:40 near 07:14",
      "t3 near 15:56 near 16:51",
    ]);
    expect(
      timetable.trips
        .filter(({ generated }) => generated)
        .map(({ kind }) => kind)
        .sort(),
    ).toEqual(["PULL_IN", "PULL_IN", "PULL_OUT", "PULL_OUT"]);
  });
});

describe("places", () => {
  const acrossTheStreet = ["t1 X A@06:00 B@06:30", "t2 X B@06:40 A2@07:10"];

  it("groups stops by distance, and keeps the feed's own stop ids", async () => {
    const { timetable } = await readFeed(acrossTheStreet);
    expect(timetable.trips[1]).toMatchObject({ to: "A", toStop: "A2" });
    expect((await readFeed(acrossTheStreet, { groupingMetres: 10 })).timetable.trips[1].to).toBe("A2");
  });

  it("groups stops by parent station, however far apart", async () => {
    const stops =
      "stop_id,stop_name,stop_lat,stop_lon,parent_station\nS,Station,10,20,\nA,Bay 1,10,20,S\nA2,Bay 2,10.01,20,S\nB,Birch,10.05,20,\n";
    const { timetable } = await readFeed(acrossTheStreet, {}, { "stops.txt": stops });
    expect(lines(timetable.trips)).toEqual(["t1 S 06:00 B 06:30", "t2 B 06:40 S 07:10"]);
  });

  it("pays someone to stay with the bus, unless the place allows leaving it or it is parked", async () => {
    const firstTask = async (options: object) =>
      lines((await readFeed(OUT_AND_BACK, options)).timetable.tasks)[0];
    expect(await firstTask({})).toBe("t1 A 06:00 B 06:40");
    for (const options of [
      { unattendedPlaces: ["Birch"] },
      { attendLayovers: false },
      { parkAfterMinutes: 9 },
    ]) {
      expect(await firstTask(options)).toBe("t1 A 06:00 B 06:30");
    }
  });

  it("cuts at the user's relief points, in mid-trip too, with blank times filled in", async () => {
    const trips = ["t1 X A@06:00 M@ B@06:30", OUT_AND_BACK[1]];
    const { timetable } = await readFeed(trips, { reliefPoints: ["M"] });
    expect(lines(timetable.tasks)).toEqual([
      "t1/1 A 06:00 M 06:15",
      "t1/2..t2/1 M 06:15 M 06:55",
      "t2/2 M 06:55 A 07:10",
    ]);
    expect(
      (await readFeed(trips, { reliefPoints: ["M"], midTripRelief: false })).timetable.tasks,
    ).toHaveLength(1);
    expect((await readFeed(trips, { places: file("id,relief\nM,yes\nA,no\n") })).timetable).toEqual(
      timetable,
    );
  });

  it("cuts a trip too long for one driver", async () => {
    const imported = await readFeed(["t1 X A@06:00 M@08:00 B@10:00 C@12:00"]);
    expect(imported.timetable.tasks.map(({ start, end }) => (end - start) / 3600)).toEqual([2, 2, 2]);
    expect(warning(imported, "LONG_TRIPS_CUT")).toContain('"t1"');
  });

  it("marks estimated travel, and lets the user override it", async () => {
    const travel = async (options: object) =>
      travelLookup((await readFeed(OUT_AND_BACK, options)).timetable)("B", "A");
    expect(await travel({})).toEqual({ seconds: 17 * 60, estimated: true });
    expect(await travel({ travelSpeedKph: 40 })).toEqual({ seconds: 9 * 60, estimated: true });
    const travelTimes = file("from,to,minutes\nA2,B,25\n");
    expect(await travel({ travelTimes })).toEqual({ seconds: 25 * 60, estimated: false });
    expect(
      await travel({ travelTimes, travelOverrides: [{ from: "A", to: "B", minutes: 5 }] }),
    ).toMatchObject({ seconds: 300 });
  });

  it("refuses a place that the feed lacks, at the option that names it", async () => {
    const { faults } = await refusal(
      readFeed(OUT_AND_BACK, { reliefPoints: ["A", "nowhere"], depots: [{ code: "yard" }] }),
    );
    expect(faults.map(({ field }) => field?.join("."))).toEqual(["depots.0.code", "reliefPoints.1"]);
  });
});

describe("filters", () => {
  const trips = ["one X A@06:00 B@06:30", "two Y A@06:00 B@06:30 route=R2", "tram Z A@06:00 B@06:30 route=T"];

  it.each([
    [{}, ["one", "two", "tram"]],
    [{ routeTypes: [3, 11] }, ["one", "two"]],
    [{ routes: ["2", "T"] }, ["two", "tram"]],
    [{ agencies: ["Town Rail"] }, ["tram"]],
    [{ agencies: ["BUS"], routes: ["R1", "T"] }, ["one"]],
  ])("%j keeps %j", async (options, codes) => {
    expect((await readFeed(trips, options)).timetable.trips.map(({ code }) => code)).toEqual(codes);
  });

  it("refuses a route that the feed lacks", async () => {
    expect((await refusal(readFeed(trips, { routes: ["9"] }))).faults).toMatchObject([
      { field: ["routes", "0"] },
    ]);
  });
});

describe("packaging", () => {
  const files = feedFiles(OUT_AND_BACK);
  const rewritten = (change: (text: string) => string | Uint8Array, folder = "") =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [folder + name, change(text as string)]));

  it.each([
    [
      "in a subfolder beside __MACOSX",
      { ...rewritten(String, "gtfs/"), ...rewritten(() => "\0junk", "__MACOSX/gtfs/._") },
    ],
    ["with a BOM and CRLF", rewritten((text) => `\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["in UTF-16", rewritten((text) => Buffer.from(`\ufeff${text}`, "utf16le"))],
    ["with every value quoted", rewritten((text) => text.replace(/[^,\n]+/g, '"$&"'))],
    [
      "with padding, blank lines and no last newline",
      rewritten((text) => text.replaceAll(",", " , ").replaceAll("\n", "\n\n").trimEnd()),
    ],
  ])("reads a feed %s", async (_, contents) => {
    expect((await readTimetable(zip(contents))).timetable).toEqual(
      (await readTimetable(zip(files))).timetable,
    );
  });

  it("reads a long file whose first quote comes late", async () => {
    const filler = Array.from({ length: 9000 }, (_, index) => `S${index},Stop,11,21,\r\n`).join("");
    const stops = `stop_id,stop_name,stop_lat,stop_lon,parent_station\r\nA,Alder,10,20,\r\n${filler}M,M,10,21,\r\nB,"Birch,\nsouth",10.05,20,\r\n`;
    const { timetable } = await readFeed(OUT_AND_BACK, {}, { "stops.txt": stops });
    expect(timetable.places.map(({ name }) => name)).toEqual(["Alder", "Birch,\nsouth"]);
  });

  it("reads Windows-1252 names, and says so", async () => {
    const stops = Buffer.from((files["stops.txt"] as string).replace("Birch", "São João"), "latin1");
    const imported = await readFeed(OUT_AND_BACK, {}, { "stops.txt": stops });
    expect(imported.timetable.places[1].name).toBe("São João");
    expect(warning(imported, "ENCODING_ASSUMED")).toContain("stops.txt");
  });

  it.each([
    ["has no stops.txt", zip({ ...files, "stops.txt": undefined })],
    ['trips.txt has no column "service_id"', zip({ ...files, "trips.txt": "trip_id\nt1\n" })],
    ["more than one feed", zip({ ...rewritten(String, "a/"), ...rewritten(String, "b/") })],
    ["damaged or incomplete zip", file(zip(files).bytes.subarray(0, 300))],
    ["never closed", zip({ ...files, "trips.txt": 'trip_id,service_id\n"t1,WEEK\n' })],
  ])("refuses with: %s", async (message, feed) => {
    expect((await refusal(readTimetable(feed))).message).toContain(message);
  });
});
