import { expect, it } from "vitest";
import { readRunEvents } from "../../../src/formats/crews/read-run-events.js";
import { readTimetable } from "../../../src/formats/read-timetable.js";
import { file, lines, readFeed, refusal, warning, zip } from "../files.js";

const TRIPS = ["t1 X A@06:00 M@06:15 B@06:30", "t2 X B@06:40 M@06:55 A@07:10"];
const HEADER =
  "service_id, run_id, event_sequence, job_type, event_type, trip_id, start_location, start_time, start_mid_trip, end_location, end_time, end_mid_trip";
const EVENTS = `${HEADER}
WEEK , early, 1, Operator, Sign-on,   , A, 05:50:00,  , A, 06:00:00,
WEEK , early, 2, Operator, Drive  , t1, A, 06:00:00, 2, B, 06:30:00, 2

WEEK , early, 3, Operator, Drive  , t2, B, 06:40:00, 2, M, 06:55:00, 1
WEEK , late , 1, Operator, Drive  , t2, M, 06:55:00, 1, A, 07:10:00, 2
WEEK , spare, 1, Operator, Standby,   , A, 06:00:00,  , A, 08:00:00,
WEEK , guard, 1, Guard   , Ride   , t1, A, 06:00:00, 0, B, 06:30:00, 0
OTHER, early, 1, Operator, Drive  , t1, A, 06:00:00, 2, B, 06:30:00, 2
`;
const DUTIES = [
  { code: "early", taskCodes: ["t1", "t2/1"] },
  { code: "late", taskCodes: ["t2/2"] },
  { code: "spare", taskCodes: ["spare:standby@06:00"] },
];

it("reads the date's runs as duties, and cuts trips where they change drivers", async () => {
  const imported = await readFeed(TRIPS, { runEvents: file(EVENTS) });
  expect(imported.duties).toEqual(DUTIES);
  expect(lines(imported.timetable.tasks)).toEqual(
    expect.arrayContaining(["t2/1 B 06:40 M 06:55", "t2/2 M 06:55 A 07:10"]),
  );
  expect(warning(imported, "WORK_ADDED")).toContain('"spare:standby@06:00"');
  expect(warning(imported, "JOBS_IGNORED")).toContain('"Guard"');
});

it("pays a relief who boards early, and hands over where the first driver leaves", async () => {
  const runEvents = file(EVENTS.replace("t2, M, 06:55", "t2, M, 06:50"));
  const { duties } = await readFeed(TRIPS, { runEvents });
  expect(duties).toContainEqual({ code: "late", taskCodes: ["late:drive@06:50", "t2/2"] });
});

it("finds run_events.txt inside the feed", async () => {
  expect((await readFeed(TRIPS, {}, { "run_events.txt": EVENTS })).duties).toEqual(DUTIES);
});

it("lays supplements over the feed, and takes the date of the runs", async () => {
  const runEvents = zip({
    "calendar_dates_supplement.txt": "service_id,date,exception_type\nCREW,20240312,1\n",
    "stops_supplement.txt":
      "stop_id,stop_name,stop_lat,stop_lon,TODS_location_type\nG,Garage,9.99,20,garage\n",
    "trips_supplement.txt":
      "route_id,service_id,trip_id,block_id,TODS_trip_type,TODS_delete\nR1,WEEK,out,Y,pull-out,\n,,t1,Y,,\n,,t2,,,1\n",
    "stop_times_supplement.txt":
      "trip_id,arrival_time,departure_time,stop_id,stop_sequence\nout,05:45:00,05:45:00,G,1\nout,06:00:00,06:00:00,A,2\n",
    "run_events.txt": `${HEADER}\nCREW,r,1,,Pull-out,out,G,05:45:00,,A,06:00:00,\nCREW,r,2,,Drive,t1,A,06:00:00,,B,06:30:00,\n`,
  });
  const { timetable, duties } = await readFeed(TRIPS, { runEvents });
  expect([timetable.serviceDate, ...lines(timetable.tasks)]).toEqual(["2024-03-12", "t1 G 05:45 B 06:30"]);
  expect(timetable.blocks).toMatchObject([{ code: "Y", depot: "G" }]);
  expect(duties).toEqual([{ code: "r", taskCodes: ["t1"] }]);
});

it("gives added pull-outs to whoever drives the trips they serve", async () => {
  const { duties } = await readFeed(TRIPS, { runEvents: file(EVENTS), depots: [{ code: "C" }] });
  expect(duties).toEqual(DUTIES);
});

it("does so too where they are long enough to be tasks of their own", async () => {
  const { timetable } = await readFeed(TRIPS, {
    depots: [{ code: "G", lat: 10.5, lon: 20 }],
    reliefPoints: ["A", "M"],
  });
  const { duties } = await readRunEvents(file(EVENTS.replace(/OTHER.*/, "")), timetable);
  expect([duties[0].taskCodes[0], duties[1].taskCodes.at(-1)]).toEqual(["t1:pull-out", "t2:pull-in"]);
});

it("fits runs to a timetable already cut, or says how to make them fit", async () => {
  const events = file(EVENTS.replace(/OTHER.*/, ""));
  const cut = await readFeed(TRIPS, { reliefPoints: ["A", "M", "B"] });
  expect((await readRunEvents(events, cut.timetable)).duties).toEqual([
    { code: "early", taskCodes: ["t1/1", "t1/2", "t2/1"] },
    DUTIES[1],
  ]);
  const { message } = await refusal(readRunEvents(events, (await readFeed(TRIPS)).timetable));
  expect(message).toMatch(/"t2" is shared by "early", "late".*--run-events/);
});

it("crews a trip table, whose negative times TODS writes a day later", async () => {
  const runEvents = file(`${HEADER}\nS,r,1,,Drive,a,A,23:58:00,2,B,24:30:00,2\n`);
  const { duties } = await readTimetable(file("id,start,end\na,-00:02,00:30\n"), { runEvents });
  expect(duties).toEqual([{ code: "r", taskCodes: ["a"] }]);
});

it.each([
  ["is used twice in this run", EVENTS.replace("early, 3", "early, 2")],
  ["is not 0, 1 or 2", EVENTS.replace("06:55:00, 1\n", "06:55:00, yes\n")],
  [
    'drives trip "t1" while run "early" does',
    EVENTS.replace(/WEEK /g, "MON").replace("OTHER, early", "TUE, other"),
  ],
  ["none of this day's trips", EVENTS.replace(/t([12]),/g, "u$1,")],
])("refuses with: %s", async (message, events) => {
  expect((await refusal(readFeed(TRIPS, { runEvents: file(events) }))).message).toContain(message);
});

it("reads ODS 1.0's pieces, with their deadheads and events", async () => {
  const { timetable, duties } = await readFeed(
    TRIPS,
    {},
    {
      "ops_locations.txt":
        "ops_location_id,ops_location_name,ops_location_lat,ops_location_lon\nG,Garage,9.99,20\n",
      "deadheads.txt": "deadhead_id,service_id,block_id,to_trip_id\nd1,WEEK,X,t1\n",
      "deadhead_times.txt":
        "deadhead_id,arrival_time,departure_time,ops_location_id,stop_id,location_sequence\nd1,05:40:00,05:40:00,G,,0\nd1,05:55:00,05:55:00,,A,1\n",
      "runs_pieces.txt":
        "run_id,piece_id,start_type,start_trip_id,start_trip_position,end_type,end_trip_id,end_trip_position\n1,p1,0,d1,,1,t2,2\n2,p2,1,t2,2,1,t2,\n",
      "run_events.txt":
        "run_event_id,piece_id,event_type,event_time,event_duration,event_from_location_id\ne,p1,1,05:30:00,600,G\n",
    },
  );
  expect(timetable.trips.map(({ kind, block, start }) => `${block} ${kind} ${start / 60}`).sort()).toEqual([
    "X OTHER_WORK 330",
    "X PULL_OUT 340",
    "X REVENUE 360",
    "X REVENUE 400",
  ]);
  expect(duties?.map(({ taskCodes }) => taskCodes.at(-1))).toEqual(["t2/1", "t2/2"]);
});
