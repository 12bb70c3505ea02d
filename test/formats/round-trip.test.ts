import excel from "exceljs";
import { expect, it } from "vitest";
import { exportSchedule } from "../../src/formats/export/schedule-files.js";
import { readDuties } from "../../src/formats/read-duties.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { exported } from "./export/exported-day.js";
import { file, refusal } from "./files.js";

const { timetable } = await readTimetable(
  file(`id,block,from,to,start,end
007,1,A,B,06:00,07:00\n=b,1,B,A,07:10,08:00\n"c,d",2,A,B,09:00,10:00\nnight,2,B,A,24:10,25:00`),
);
const schedule = exported(timetable, { Early: ["007", "=b"], "-Late": ["c,d", "night"] });
const MOVED = [
  { code: "Early", taskCodes: ["007", "=b", "c,d"] },
  { code: "-Late", taskCodes: ["night"] },
];

/** Opens our workbook, lets `edit` change the cells of a sheet's column, and saves it. */
async function edited(sheetName: string, heading: string, edit: (cell: excel.Cell, row: excel.Row) => void) {
  const { bytes } = await exportSchedule(schedule, "schedule.xlsx", "en");
  const workbook = await new excel.Workbook().xlsx.load(new Uint8Array(bytes).buffer);
  const sheet = workbook.getWorksheet(sheetName);
  const column = [...(sheet.getRow(1).values as string[])].indexOf(heading);
  sheet.eachRow((row, number) => number > 1 && edit(row.getCell(column), row));
  return file(Buffer.from(await workbook.xlsx.writeBuffer()), "edited.xlsx");
}

it("reads a task moved on the sheet of duties", async () => {
  const workbook = await edited("Duties", "Tasks", (cell) => {
    cell.value = cell.text.includes("007") ? `${cell.text} | c,d` : "night";
  });
  const { duties, warnings } = await readDuties(workbook, timetable);
  expect([duties, warnings.map(({ code }) => code)]).toEqual([MOVED, ["SHEETS_DIFFER", "SHEETS_DIFFER"]]);
});

it("reads a piece moved on the sheet of pieces", async () => {
  const workbook = await edited("Pieces", "Tasks", (cell, row) => {
    if (cell.text.includes("c,d")) row.getCell(1).value = "Relief";
  });
  const { duties } = await readDuties(workbook, timetable);
  expect(duties.find(({ code }) => code === "Relief")?.taskCodes).toContain("c,d");
});

it("reads a task moved on the sheet of events, and the other sheet on request", async () => {
  const workbook = await edited("Events", "Task", (cell, row) => {
    if (cell.text === "c,d") row.getCell(1).value = "Early";
  });
  expect((await readDuties(workbook, timetable)).duties).toEqual(MOVED);
  expect((await readDuties(workbook, timetable, "Duties")).duties[1].taskCodes).toEqual(["c,d", "night"]);
});

it("reads our CSV after a spreadsheet has rewritten its codes", async () => {
  const { bytes } = await exportSchedule(schedule, "events.csv", "pt-BR");
  const text = Buffer.from(bytes).toString();
  expect(text).toContain("007");
  const { duties } = await readDuties(file(text.replaceAll("007", "7")), timetable);
  expect(duties).toEqual([
    { code: "Early", taskCodes: ["007", "=b"] },
    { code: "-Late", taskCodes: ["c,d", "night"] },
  ]);
});

it("names the cell of a task that the timetable lacks", async () => {
  const { message } = await refusal(readDuties(file("duty,tasks\nA,007 | nite"), timetable));
  expect(message).toMatch(/row 2, column "tasks".*"nite"/);
});

it("names a row that gives a duty no trip", async () => {
  const { duties, warnings } = await readDuties(file("duty,trip,note\nA,００７,\nA,,standby"), timetable);
  expect(duties).toEqual([{ code: "A", taskCodes: ["007"] }]);
  expect(warnings).toMatchObject([{ message: expect.stringContaining("no task or trip in row 3") }]);
});
