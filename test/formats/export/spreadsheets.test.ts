import { parse } from "csv-parse/sync";
import excel from "exceljs";
import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { writeCsv } from "../../../src/formats/export/csv.js";
import { fileStem } from "../../../src/formats/export/exported.js";
import { exportSchedule, type ScheduleFile } from "../../../src/formats/export/schedule-files.js";
import type { Table } from "../../../src/formats/export/table.js";
import { writeWorkbook } from "../../../src/formats/export/workbook.js";
import { flawedDay } from "./exported-day.js";

async function rowsOf(file: ScheduleFile, schedule = flawedDay()) {
  const { bytes } = await exportSchedule(schedule, file);
  return parse(Buffer.from(bytes), { bom: true, columns: true }) as Record<string, string>[];
}

const textTable = (...texts: string[]): Table => ({
  title: "Names",
  columns: [{ heading: "Name", kind: "text" }],
  rows: texts.map((text) => [text]),
});

const opened = (bytes: Uint8Array) => new excel.Workbook().xlsx.load(Uint8Array.from(bytes).buffer);

describe("CSV", () => {
  it("gives each duty its clocks and pay", async () => {
    expect(await rowsOf("duties.csv")).toMatchObject([
      { Duty: "Early", Legal: "no", "Sign-on": "-00:10:00", "Sign-off": "12:50:30", "Work (min)": "106" },
      { Duty: "Late", Legal: "yes", "Paid (min)": "240", Money: "120.00", Tasks: "t2 | t3" },
    ]);
  });

  it("lists events without holes, and pay lines that add up", async () => {
    const events = (await rowsOf("events.csv")).filter((row) => row.Duty === "Early");
    expect(events.map((row) => row.Event)).toEqual(["Sign-on", "Drive", "Split", "Drive", "Sign-off"]);
    expect(events.slice(1).map((row) => row.Start)).toEqual(events.slice(0, -1).map((row) => row.End));
    const lines = await rowsOf("pay-lines.csv");
    expect(lines.reduce((sum, line) => sum + Number(line.Money), 0)).toBe(240);
  });

  it("lists every kind of violation, and keeps a negative margin a number", async () => {
    expect(await rowsOf("violations.csv")).toMatchObject([
      { Duty: "Early", Limit: "600", Actual: "780.5", Margin: "-180.5" },
      { Duty: "Early | Late", Rule: "Task covered twice", Tasks: "t2" },
      { Rule: "Uncovered task", Tasks: "t4" },
    ]);
  });

  it("uses semicolons and decimal commas in Portuguese", async () => {
    const { name, bytes } = await exportSchedule(flawedDay(), "duties.csv", "pt-BR");
    const [row] = parse(Buffer.from(bytes), { bom: true, columns: true, delimiter: ";" });
    expect(name).toBe("Early-jornadas.csv");
    expect(row).toMatchObject({ Conforme: "não", "Amplitude (min)": "780,5", Valor: "120,00" });
  });

  it.each(["duties.csv", "events.csv", "pay-lines.csv", "violations.csv"] as const)(
    "keeps =1+1 as text in %s",
    async (file) => {
      const cells = (await rowsOf(file, flawedDay("=1+1"))).flatMap(Object.values);
      expect(cells).toContain("'=1+1");
      expect(cells.filter((cell) => cell.startsWith("="))).toEqual([]);
    },
  );

  it("starts no cell with a formula, whichever separator the spreadsheet expects", () => {
    const texts = fc.string({ unit: fc.constantFrom(...'=+-@,;\t\r\n" a1'), minLength: 1 });
    fc.assert(
      fc.property(texts, (text) => {
        const written = Buffer.from(writeCsv("names", textTable(text), "en").bytes);
        expect(written.toString()).not.toMatch(/[,;\t\r\n]"*[=+\-@]/);
        expect(parse(written, { bom: true })[1][0].replaceAll("'", "")).toBe(text);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});

describe("xlsx", () => {
  it("holds six sheets with typed cells, and no formula", async () => {
    const workbook = await opened((await exportSchedule(flawedDay("=1+1"), "schedule.xlsx")).bytes);
    const names = workbook.worksheets.map((sheet) => sheet.name);
    expect(names).toEqual(["Summary", "Duties", "Events", "Pay lines", "Violations", "Pieces"]);
    const duties = workbook.worksheets[1];
    expect(duties.getCell("A2")).toMatchObject({ value: "=1+1", type: excel.ValueType.String });
    expect(duties.getCell("E2").value).toBe("-00:10:00");
    expect(duties.getCell("E3").numFmt).toBe("[hh]:mm:ss");
    expect((duties.getCell("E3").value as Date).toISOString()).toContain("T11:50:00");
    expect([duties.getCell("R1").value, duties.getCell("R3").value]).toEqual(["Money", 120]);
  });

  it("writes a workbook whose XML is well-formed whatever the text, and reads back the same", async () => {
    const texts = [
      "a\uFFFFb",
      "\uFFFE",
      "bell\u0007",
      "_x0041_",
      "half \uD83D of a pair",
      "São José 🚌",
      "007",
      "<a>&\"'",
    ];
    const { bytes } = await writeWorkbook("names", [textTable(...texts, `${"x".repeat(32_766)}🚌`)]);
    const xml = Object.values(unzipSync(bytes)).map((part) => strFromU8(part));
    expect(xml.join("")).not.toMatch(/[^\t\n\r -\uD7FF\uE000-\uFFFC\u{10000}-\u{10FFFF}]/u);
    const [sheet] = (await opened(bytes)).worksheets;
    expect(sheet.getColumn(1).values.slice(2)).toEqual([...texts, "x".repeat(32_766)]);
  });
});

it("makes a file name of any name", () => {
  expect(["../a/b: c?\r\n", "São João", "///"].map(fileStem)).toEqual(["a-b-c", "São-João", "jornada"]);
});
