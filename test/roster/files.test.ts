import { expect, test } from "vitest";
import { exportRoster } from "../../src/formats/roster/export-roster.js";
import { readRosterGrid } from "../../src/formats/roster/read-roster-grid.js";
import { readWeek } from "../../src/formats/roster/read-week.js";
import { auditRoster } from "../../src/roster/audit-roster.js";
import { unrollRoster } from "../../src/roster/unroll.js";
import type { Week } from "../../src/roster/week.js";
import { dice } from "../support/dice.js";
import { randomWeek } from "./random-week.js";
import { shift } from "./written-week.js";

const csv = (text: string) => ({ name: "week.csv", bytes: Buffer.from(text) });
const NIGHT = { ...shift(21.5, 29.5, { nightMinutes: 420 }), code: "N1" };

test.each([
  ["days,duty,start,end\nSat-Mon,N1,21:30,29:30", {}],
  ['Run,Sign on,Sign off,Days\nN1,9:30 PM,5:30 AM,"Sat, Sun, Mon"', {}],
  [
    "Escala de março\n\nDias;Jornada;Pegada;Largada;Pago (h)\nsáb-seg;N1;21h30;05h30;8,5",
    { paidMinutes: 510 },
  ],
  ["days,duty,start,spread,work\nSat-Mon,N1,21:30,8:00,8:00", {}],
])("a duty table is read from %j", async (text, changes) => {
  const duty = { ...NIGHT, ...changes };
  expect((await readWeek(csv(text))).week.days).toEqual([[duty], [], [], [], [], [duty], [duty]]);
});

test.each([
  ["Someday,A,06:00,14:00,", "INVALID_DAYS"],
  ["Tue,B,06:00,14:00,", "REPEATED_DUTY"],
  ["Sat,A,06:00,14:00,7.5", "INVALID_NUMBER"],
  ["Sat,,06:00,14:00,", "MISSING_VALUE"],
])("the row %s is refused in its place", async (row, code) => {
  await expect(
    readWeek(csv(`days,duty,start,end,work\nMon-Fri,B,06:00,14:00,\n${row}`)),
  ).rejects.toMatchObject({
    faults: [{ code, message: expect.stringMatching(/\b3\b/) }],
  });
});

test("a grid is read with any word for a day off, and refused for a duty of another day", async () => {
  const week: Week = { days: [[NIGHT], [], [], [], [], [], []] };
  const grid = (row: string) => readRosterGrid(csv(`Matrícula;Dom;Seg;Ter;Qua;Qui;Sex;Sáb\n${row}`), week);
  expect((await grid("007;FOLGA;N1;-;off;;DSR;x")).lines).toEqual([
    { code: "1", driver: "007", days: ["N1", null, null, null, null, null, null] },
  ]);
  await expect(grid("007;N1;;;;;;")).rejects.toMatchObject({ faults: [{ code: "UNKNOWN_DUTY" }] });
});

test.each([1, 2, 3])(
  "week %i and its lines come back from their exports, and codes stay text",
  async (seed) => {
    const week = randomWeek(dice(seed), 14, 2);
    week.days[0][0] = { ...week.days[0][0], code: "=1+1", signOn: -601 };
    const lines = ["<b>Ana</b>", "=2"].map((driver, line) => ({
      code: `L${line}`,
      driver,
      days: week.days.map((duties) => duties[line].code),
    }));
    const roster = { rotating: false, lines };
    const exported = {
      name: "Depot",
      ruleSetName: "None",
      week,
      audit: auditRoster(week, {}, roster),
      unrolled: unrollRoster(week, {}, roster, { from: "2027-02-01", to: "2027-02-28" }),
      createdAt: new Date(),
    };
    const byCode = ({ days }: Week) => days.map((duties) => new Map(duties.map((duty) => [duty.code, duty])));
    expect(byCode((await readWeek(await exportRoster("DUTIES_CSV", exported))).week)).toEqual(byCode(week));
    for (const format of ["GRID_CSV", "GRID_XLSX"] as const)
      for (const language of ["en", "pt-BR"] as const)
        expect((await readRosterGrid(await exportRoster(format, exported, language), week)).lines).toEqual(
          lines,
        );
    for (const format of ["MONTH_HTML", "DRIVER_SHEETS"] as const) {
      const page = Buffer.from((await exportRoster(format, exported)).bytes).toString();
      expect(page).toMatch(/&(gt|#62);Ana/);
      expect(page).not.toContain("<b>Ana");
    }
  },
);
