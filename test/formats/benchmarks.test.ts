import { expect, it } from "vitest";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { file, lines, refusal } from "./files.js";

const MARINGA = `3\r\n"01 ","G","T",6,5,35,12\r\n"4X',"T","G",23,50,40,12\r\n"02","T","T",7,0,60,9\r\n`;

it("reads a Maringá file, mismatched quote and all, with tasks numbered by position", async () => {
  const { format, timetable } = await readTimetable(file(MARINGA));
  expect(format).toBe("MARINGA");
  expect(lines(timetable.tasks)).toEqual(["1 G 06:05 T 06:40", "2 T 23:50 G 24:30", "3 T 07:00 T 08:00"]);
  expect(timetable.trips.map(({ route, block }) => `${route} ${block}`)).toEqual(["01 12", "4X 12", "02 9"]);
});

it("refuses a Maringá file that is cut short or holds a bad number", async () => {
  const { faults } = await refusal(readTimetable(file(MARINGA.replace("3", "4").replace("60", "6o"))));
  expect(faults.map(({ message }) => message)).toEqual([
    'day.csv, line 4: the duration "6o" is not a whole number.',
    "day.csv, line 1 announces 4 trips, but 3 follow.",
  ]);
});

it("reads an Austrian file, with its changeover and sign-on times by place", async () => {
  const day = {
    legs: [{ tour: 1, start: 200, end: 230, startPos: 0, endPos: 1 }],
    distances: { 0: { 0: 10, 1: 99999 }, 1: { 0: 20, 1: 2 } },
    extra: { 0: { startWork: 15, endWork: 10 }, 1: { startWork: 0, endWork: 0 } },
  };
  const { format, timetable } = await readTimetable(file(JSON.stringify(day)));
  expect([format, ...lines(timetable.tasks)]).toEqual(["AUSTRIA", "1 0 03:20 1 03:50"]);
  expect(timetable.places[0]).toMatchObject({
    signOnSeconds: 900,
    signOffSeconds: 600,
    changeoverSeconds: 600,
  });
  expect(timetable.travelTimes).toEqual([
    { from: "1", to: "0", seconds: 1200 },
    { from: "0", to: "1", seconds: 99999 * 60 },
  ]);
  expect((await refusal(readTimetable(file(JSON.stringify({ ...day, legs: [{}] }))))).message).toContain(
    "legs.0.tour",
  );
});
