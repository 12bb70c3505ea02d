// One test for each shape of run in the TODS specification's examples, with the columns that they leave out left out.
import { expect, it } from "vitest";
import type { ImportOptions } from "../../../src/formats/import-options.js";
import { readTimetable } from "../../../src/formats/read-timetable.js";
import { auditSchedule } from "../../../src/rules/audit.js";
import { type Contents, lines, warning, zip } from "../files.js";

const WEEKDAYS = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date";
const FEED = {
  "calendar.txt": `${WEEKDAYS}\nwk,1,1,1,1,1,0,0,20270301,20270430\n`,
  "stops.txt": "stop_id,location_type\nquay,0\nmill,0\nhill,0\n",
  "routes.txt": "route_id,route_short_name,route_type\n7,7,3\n",
  "trips.txt": "route_id,service_id,trip_id,block_id\n7,wk,a,K\n7,wk,b,K\n7,wk,c,K\n",
  "stop_times.txt": `trip_id,arrival_time,stop_id,stop_sequence
a,07:00,quay,1\na,07:20,mill,2\na,07:40,hill,3
b,07:50,hill,1\nb,08:10,mill,2\nb,08:30,quay,3
c,09:15,quay,1\nc,09:55,hill,2\n`,
};
const HEADER =
  "service_id,run_id,event_sequence,block_id,job_type,event_type,trip_id,start_location,start_time,end_location,end_time,start_mid_trip,end_mid_trip";

/** Each event is "service run block job type trip from start to end", with - for empty, then any mid-trip marks. */
function runEvents(events: string[]): string {
  const rows = events.map((event, index) => {
    const [service, run, ...rest] = event.split(/ +/).map((cell) => (cell === "-" ? "  " : cell));
    const cells = rest.map((cell) => (/^\d\d:\d\d$/.test(cell) ? `${cell}:00` : cell.replaceAll("_", " ")));
    return [service, run, index, ...cells, "", ""].slice(0, 13).join(" ,");
  });
  return `${HEADER}\n${rows.join("\n\n")}\n`;
}

async function read(events: string[], files: Contents = {}, options: ImportOptions = {}) {
  const imported = await readTimetable(
    zip({ ...FEED, "run_events.txt": runEvents(events), ...files }),
    options,
  );
  const { duties } = auditSchedule(imported.timetable, {}, imported.duties ?? []);
  return { ...imported, audited: duties, runs: duties.map(({ code, taskCodes }) => `${code}: ${taskCodes}`) };
}

const A = "Operator Operator a quay 07:00 hill 07:40";
const B = "Operator Operator b hill 07:50 quay 08:30";
const C = "Operator Operator c quay 09:15 hill 09:55";

it("reads a run with an inspection, a pull-out and a break", async () => {
  const { timetable, audited } = await read(
    [
      "wk 1 - Operator Report_Time - yard 06:25 yard 06:25",
      "wk 1 - Operator Pre-Trip_Inspection - yard 06:30 yard 06:40",
      "wk 1 K Operator Pull-Out out yard 06:40 quay 06:55",
      `wk 1 K ${A}`,
      `wk 1 K ${B}`,
      "wk 1 - Operator Break - quay 08:30 quay 09:15",
      `wk 1 K ${C}`,
      "wk 1 K Operator Pull-Back in hill 09:55 yard 10:15",
    ],
    {
      "stops_supplement.txt": "stop_id,location_type,TODS_location_type\nyard,0,garage\ngate,0,\n",
      "routes_supplement.txt": "route_id,route_long_name\nempty,Empty\n",
      "trips_supplement.txt":
        "route_id,service_id,trip_id,block_id,TODS_trip_type\nempty,wk,out,K,pull-out\nempty,wk,in,K,pull-back\n",
      "stop_times_supplement.txt": `trip_id,arrival_time,stop_id,stop_sequence
out,06:40:00,yard,1\nout,06:45:00,gate,2\nout,06:55:00,quay,3\nin,09:55:00,hill,1\nin,10:15:00,yard,2\n`,
    },
  );
  expect(timetable.blocks).toMatchObject([{ code: "K", depot: "yard" }]);
  expect(timetable.trips.filter(({ kind }) => kind === "OTHER_WORK")).toMatchObject([{ block: "K" }]);
  // The inspection is work and not driving, and the listed break is not attended.
  expect(audited).toMatchObject([{ spreadMinutes: 225, drivingMinutes: 155 }]);
  expect(lines(timetable.tasks)).toContain("b hill 07:50 quay 08:30");
});

it("reads a relief in mid-trip", async () => {
  const { runs } = await read([
    `wk 1 K ${A}`,
    "wk 1 K Operator Operator b hill 07:50 mill 08:10 2 1",
    "wk 2 K Operator Operator b mill 08:10 quay 08:30 1 2",
    `wk 2 K ${C}`,
  ]);
  expect(runs).toEqual(["1: a,b/1", "2: b/2,c"]);
});

it("keeps both of two operators on one trip at work", async () => {
  const imported = await read([
    "wk 1 - Operator Operate_1st_Car a quay 07:00 hill 07:40",
    "wk 1 - Operator Operate_2nd_Car b hill 07:50 quay 08:30",
    "wk 2 - Operator Operate_2nd_Car a quay 07:00 hill 07:40",
    "wk 2 - Operator Operate_1st_Car b hill 07:50 quay 08:30",
  ]);
  expect(imported.audited.map(({ drivingMinutes }) => drivingMinutes)).toEqual([80, 80]);
  expect(warning(imported, "SECOND_DRIVERS")).toContain("2 times");
});

it("reads a run of no trips, whose deadheads share a sequence number", async () => {
  const events = runEvents([
    "wk 9 - - sign-in - yard 05:50 yard 05:55",
    "wk 9 Z - deadhead - yard 05:55 mill 06:10",
    "wk 9 Z - run-as-directed - mill 06:10 mill 08:40",
    "wk 9 Z - deadhead - mill 08:40 yard 08:55",
  ]).replace("9 ,3 ,", "9 ,2 ,");
  const { timetable, audited } = await read([], { "run_events.txt": events });
  expect(timetable.trips.filter(({ block }) => block === "Z").map(({ kind }) => kind)).toEqual([
    "DEADHEAD",
    "ON_DEMAND",
    "DEADHEAD",
  ]);
  expect(audited).toMatchObject([{ code: "9", drivingMinutes: 180 }]);
});

it("reads a service of only empty trips, whose stop times have no sequence", async () => {
  const { timetable, runs } = await read(
    [
      "night 1 - - sign-in - office 01:50 office 01:50",
      "night 1 - - operator up quay 02:00 hill 02:30",
      "night 1 - - operator down hill 02:40 quay 03:10",
      "night 1 - - sign-off - office 03:20 office 03:20",
    ],
    {
      "calendar_supplement.txt": `${WEEKDAYS}\nnight,0,0,0,0,0,0,1,20270301,20270430\n`,
      "trips_supplement.txt":
        "route_id,service_id,trip_id,TODS_trip_type\n7,night,up,deadhead\n7,night,down,deadhead\n",
      "stop_times_supplement.txt":
        "trip_id,stop_id,arrival_time\nup,quay,02:00:00\nup,hill,02:30:00\ndown,hill,02:40:00\ndown,quay,03:10:00\n",
    },
  );
  expect([timetable.serviceDate, timetable.trips.length]).toEqual(["2027-03-07", 2]);
  expect(runs).toEqual([expect.stringMatching(/^1: up.*down$/)]);
});

it("leaves out extra staff who do not drive", async () => {
  const imported = await read(
    [`wk 1 K ${A}`, "fair 2 K collector extra_collector a quay 07:00 hill 07:40"],
    { "calendar_dates_supplement.txt": "service_id,date,exception_type\nfair,20270310,1\n" },
    { serviceDate: "2027-03-10" },
  );
  expect(imported.runs).toEqual(["1: a"]);
  expect(warning(imported, "JOBS_IGNORED")).toContain('"collector"');
});

it.each([
  ["2027-03-02", ["1: a,b", "2: c"], "P P Q"],
  ["2027-04-06", ["1: a", "2: b,c"], "P Q Q"],
])("takes the runs, and their blocks, of the crew service of %s", async (serviceDate, expected, blocks) => {
  const { runs, timetable } = await read(
    [`mar 1 P ${A}`, `mar 1 P ${B}`, `mar 2 Q ${C}`, `apr 1 P ${A}`, `apr 2 Q ${B}`, `apr 2 Q ${C}`],
    {
      "trips.txt": "route_id,service_id,trip_id\n7,wk,a\n7,wk,b\n7,wk,c\n",
      "calendar_supplement.txt": `${WEEKDAYS}\nmar,1,1,1,1,1,0,0,20270301,20270331\napr ,1,1,1,1,1,0,0,20270401,20270430\n`,
    },
    { serviceDate },
  );
  expect([runs, timetable.trips.map(({ block }) => block).join(" ")]).toEqual([expected, blocks]);
});

it("reads runs beside a file of employees, and one whose event is just work", async () => {
  const { audited } = await read(["wk 1 - - work a quay 07:00 hill 07:40"], {
    "employee_run_dates.txt": "date,service_id,run_id,employee_id\n20270301,wk,1,E1\n",
  });
  expect(audited).toMatchObject([{ code: "1", drivingMinutes: 40 }]);
});

it("leaves out a faulty run whole, and reads the others", async () => {
  const imported = await read([
    `wk 1 K ${A}`,
    `wk 2 K ${B}`,
    "wk 2 K Operator Operator c quay soon hill 09:55",
  ]);
  expect(imported.runs).toEqual(["1: a"]);
  expect(warning(imported, "DUTIES_UNREADABLE")).toMatch(/"2".*"soon"/);
});
