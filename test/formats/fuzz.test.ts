import excel from "exceljs";
import fc from "fast-check";
import { unzipSync } from "fflate";
import { expect, it } from "vitest";
import type { ImportedTimetable } from "../../src/formats/imported.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { InputError } from "../../src/timetable/input-error.js";
import { messageIn, type Worded } from "../../src/timetable/phrase.js";
import { type Contents, feedFiles, file, zip } from "./files.js";

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const ODD_VALUES = [
  "",
  " ",
  '"',
  ",",
  "\n",
  "\0",
  "-1",
  "0",
  "1",
  "2",
  "1e9",
  "NaN",
  "99:99",
  "00:00:00",
  "06:20:00",
  "999:00:00",
  "A",
  "M",
  "t1",
  "é",
  "__proto__",
  "constructor",
  "99991231",
  "null",
  "{",
  "<",
];
const edits = fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.constantFrom(...ODD_VALUES)), {
  minLength: 1,
  maxLength: 3,
});

/** Puts odd values in the place of some of the text's words and separators. */
function edited(text: string, changes: [number, string][]) {
  const words = text.match(/[\w:.-]+|[\s\S]/g) ?? [];
  for (const [at, value] of changes) words[at % words.length] = value;
  return words.join("");
}

function expectTranslated(sentences: Worded[]) {
  expect(sentences.filter((said) => messageIn(said, "pt-BR") === said.message)).toEqual([]);
}

/** A reader must either explain its refusal or give a timetable that holds together. */
async function expectSound(reading: Promise<ImportedTimetable>) {
  const imported = await reading.catch((error) => {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/undefined|\[object|Cannot read/);
    expectTranslated(error.faults);
  });
  if (!imported) return;
  expectTranslated(imported.warnings);
  const { tasks, trips, places } = imported.timetable;
  const placeCodes = new Set(places.map(({ code }) => code));
  const taskCodes = new Set(tasks.map(({ code }) => code));
  expect(taskCodes.size).toBe(tasks.length);
  expect(new Set(tasks.flatMap(({ legs }) => legs.map(({ trip }) => trip))).size).toBe(trips.length);
  for (const { from, to, start, end } of tasks.flatMap((task) => [task, ...task.legs])) {
    expect(placeCodes.has(from) && placeCodes.has(to) && Number.isInteger(start) && end >= start).toBe(true);
  }
  expect((imported.duties ?? []).every((duty) => duty.taskCodes.every((code) => taskCodes.has(code)))).toBe(
    true,
  );
}

function fuzz(contents: Contents, runs: number, read: (contents: Contents) => Promise<ImportedTimetable>) {
  const property = fc.asyncProperty(fc.constantFrom(...Object.keys(contents)), edits, (name, changes) =>
    expectSound(read({ ...contents, [name]: edited(Buffer.from(contents[name] ?? "").toString(), changes) })),
  );
  return read(contents).then(() => fc.assert(property, { seed: 11, numRuns: runs * SCALE }));
}

const FEED = feedFiles(
  ["t1 X A@06:00 M@06:15 B@06:30", "t2 X B@06:40 M@ A2@07:10", "t3 - A@23:40 C@24:30", "f - A@00:00 B@00:20"],
  {
    "frequencies.txt": "trip_id,start_time,end_time,headway_secs\nf,08:00:00,08:03:00,90\n",
    "calendar_dates.txt": "service_id,date,exception_type\nWEEK,20240305,2\n",
    "run_events.txt":
      "service_id,run_id,event_sequence,trip_id,start_location,start_time,start_mid_trip,end_location,end_time,end_mid_trip\nWEEK,a,1,t1,A,06:00:00,2,M,06:15:00,1\nWEEK,b,1,t1,M,06:15:00,1,B,06:30:00,2\n",
  },
);

it("survives damaged feeds", () =>
  fuzz(FEED, 150, (contents) =>
    readTimetable(zip(contents), { depots: [{ code: "C" }], reliefPoints: ["M"] }),
  ));

it("survives damaged tables", () => {
  const tables = {
    trips:
      "id,block,depot,kind,from,to,start,end,duty\nt1,1,A,pullout,A,M,5:30,6:00,x\nt2,1,A,,M,A,23:50,0:20,y\nt3,,,,M,A,7:00,8:00,y\n",
    places: "id,lat,lon,relief,depot\nA,10,20,yes,yes\nM,10.1,20,no,no\n",
    travel: "from,to,minutes\nA,M,12\n",
  };
  return fuzz(tables, 400, ({ trips = "", places = "", travel = "" }) =>
    readTimetable(file(trips), { places: file(places), travelTimes: file(travel), depots: [{ code: "A" }] }),
  );
});

it("survives damaged benchmark files", async () => {
  const austria = {
    legs: [{ tour: 1, start: 5, end: 9, startPos: 0, endPos: 0 }],
    distances: { 0: { 0: 2 } },
    extra: { 0: { startWork: 1, endWork: 1 } },
  };
  for (const day of ['2\n"1","G","T",6,5,35,1\n"1","T","G",7,0,30,1\n', JSON.stringify(austria, null, 1)]) {
    await fuzz({ day }, 200, ({ day = "" }) => readTimetable(file(day)));
  }
});

it("survives damaged workbooks", async () => {
  const book = new excel.Workbook();
  book.addWorksheet("Trips").addRows([
    ["id", "start", "end"],
    [1, "5:00", new Date(Date.UTC(1899, 11, 30, 6))],
  ]);
  const parts = unzipSync(new Uint8Array(await book.xlsx.writeBuffer()));
  await fuzz(parts, 40, (contents) => readTimetable(zip(contents)));
});

it("survives damaged zips and plain noise", async () => {
  const { bytes } = zip(FEED);
  const flipped = fc
    .tuple(fc.noBias(fc.nat(bytes.length - 1)), fc.nat(255))
    .map(([at, byte]) => bytes.with(at, byte));
  const property = fc.asyncProperty(fc.oneof(flipped, fc.uint8Array()), (content) =>
    expectSound(readTimetable(file(content))),
  );
  await fc.assert(property, { seed: 12, numRuns: 200 * SCALE });
});

it("survives damaged run cuts", () => {
  const cut = `trip,day type,date,garage,run,block,type,from,to,start,end,day offset,relief point,relief time,relief duty
,Mon,2027-03-01,N,1,,sign on,G,G,0520,0530,0,,,
,Mon,2027-03-01,N,1,7,pull out,G,A,0530,0600,0,,,
t1,Mon,2027-03-01,N,1,7,trip,A,B,0600,0700,0,M,0630,2
t2,Mon,2027-03-01,N,2,7,trip,C,M,2330,2350,0,,,
t2,Mon,2027-03-01,N,3,7,trip,M,A,2350,0020,0,,,
,Mon,2027-03-01,S,1,,standby,,,0500,1100,0,,,
t3,Sat,2027-03-06,S,1,7,trip,A,B,0030,0100,1,,,\n`;
  return fuzz({ cut }, 150, ({ cut = "" }) => readTimetable(file(cut)));
});

it("survives damaged pieces and links", () => {
  const crews = {
    "runcut.txt":
      "service_id,run_number,start_trip_id,start_stop_id,end_trip_id,end_stop_id\nWEEK,1,t1,A,t1,M\nWEEK,2,t1,M,t2,A2\n",
    "transfers.txt": "from_trip_id,to_trip_id,transfer_type\nt2,t3,4\n",
    "trips.txt": FEED["trips.txt"],
  };
  return fuzz(crews, 60, (contents) =>
    readTimetable(zip({ ...FEED, "run_events.txt": undefined, ...contents })),
  );
});
