// The files in cases/ are each one example of a kind that was once misread or refused.
import { fileURLToPath } from "node:url";
import { parse } from "csv-parse/sync";
import { unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readInput } from "../../src/cli/files/read-input.js";
import { exportSchedule } from "../../src/formats/export/schedule-files.js";
import type { ImportOptions } from "../../src/formats/import-options.js";
import type { ImportedTimetable } from "../../src/formats/imported.js";
import { readDuties } from "../../src/formats/read-duties.js";
import { readTimetable } from "../../src/formats/read-timetable.js";
import { auditSchedule } from "../../src/rules/audit.js";
import { presetNamed } from "../../src/rules/presets/index.js";
import { solve } from "../../src/solver/solve.js";
import { exported } from "./export/exported-day.js";
import { lines, refusal, warning } from "./files.js";

const load = (name: string) => readInput(fileURLToPath(new URL(`cases/${name}`, import.meta.url)));
const read = async (name: string, options: ImportOptions = {}) => readTimetable(await load(name), options);
const tripsOf = ({ timetable }: ImportedTimetable) => lines(timetable.trips);
const dutyCodes = ({ duties }: ImportedTimetable) => duties?.map(({ code }) => code);

function audit({ timetable, duties }: ImportedTimetable, preset: string) {
  return auditSchedule(timetable, presetNamed(preset), duties ?? []).duties.map((duty) => ({
    ...duty,
    broken: duty.checks.filter(({ passed }) => !passed).map(({ rule, actual }) => ({ rule, actual })),
  }));
}

describe("no work vanishes", () => {
  it("drives a bus that changes place, as if the move were listed", async () => {
    const travelTimes = await load("01-travel.csv");
    const unlisted = await read("01-unlisted-move.csv", { travelTimes });
    expect(tripsOf(unlisted)).toContain("1:deadhead B 10:00 C 10:45");
    expect(warning(unlisted, "MOVES_ADDED")).toContain('block "1", "B" to "C" between trips "1" and "2"');
    const [duty] = audit(unlisted, "eu-561");
    expect([duty.legal, duty.drivingMinutes]).toEqual([false, 475]);
    const [listed] = audit(await read("01-reference-listed.csv", { travelTimes }), "eu-561");
    expect(duty.broken).toEqual(listed.broken);
  });

  it("calls none of the wait a break where the move's time is unknown", async () => {
    expect(tripsOf(await read("01-unlisted-move.csv"))).toContain("1:deadhead B 10:00 C 10:50");
  });

  it("names a move that has no time", async () => {
    expect(warning(await read("01-no-time-to-move.csv"), "DEADHEADS_SHORTENED")).toContain(
      'block "1", "B" to "C" between trips "1" and "2"',
    );
  });

  it("counts a run's work after its trips", async () => {
    const [duty] = audit(await read("02-tods-work-after-trips"), "eu-561");
    expect(duty).toMatchObject({ legal: false, spreadMinutes: 960, paidMinutes: 960 });
  });

  it.each([
    ["07-flex-tail", "t1:on-demand B 06:20 B 08:00"],
    ["07-flex-in-block", "dial B 07:00 B 12:00"],
  ])("takes the on-demand window of %s as work", async (name, line) => {
    const { trips } = (await read(name)).timetable;
    expect(lines(trips.filter(({ kind }) => kind === "ON_DEMAND"))).toEqual([line]);
  });

  it("names what a route filter cuts from a block", async () => {
    const { warnings } = await read("07-route-filter", { routes: ["1"] });
    expect(warnings.map(({ message }) => message).join()).toMatch(/route filter.*block "1" \("t2", "t3"\)/);
  });
});

describe("nights", () => {
  it("follows a duty over midnight from one block to another", async () => {
    const imported = await read("03-night-duty-two-blocks.csv");
    expect(tripsOf(imported).at(-1)).toBe("4 B 25:10 A 26:00");
    expect(audit(imported, "eu-561")).toMatchObject([{ legal: true, spreadMinutes: 240 }]);
    expect(warning(imported, "MIDNIGHT_CROSSED")).toContain('"3", "4"');
  });

  it("follows trips with no block over midnight", async () => {
    const imported = await read("03-night-no-blocks.csv");
    expect(tripsOf(imported).at(-1)).toBe("4 B 25:00 A 25:50");
    expect(warning(imported, "MIDNIGHT_CROSSED")).toContain('"3", "4"');
    const problem = { timetable: imported.timetable, rules: presetNamed("us-transit") };
    const { solution } = await solve(problem, { method: "BEST", seed: 1, threads: 1, effort: 2 });
    expect(solution.duties).toEqual([["1", "2", "3", "4"]]);
  });

  it("refuses a 12-hour clock with no AM and PM", async () => {
    expect((await refusal(read("03-twelve-hour-clock.csv"))).message).toMatch(/row 5.*"1:00".*12-hour clock/);
  });

  it.each([
    ["14-same-by-day.csv", 411],
    ["14-night-six-hours.csv", 411.43],
  ])("counts the short night hour towards the break in %s", async (name, minutes) => {
    const [{ broken }] = audit(await read(name), "brazil-clt");
    expect(broken.map(({ actual }) => actual)).toContainEqual(expect.closeTo(minutes, 1));
  });

  it("asks for a rest in 3 h 55 of night", async () => {
    expect(audit(await read("14-night-four-hours.csv"), "brazil-clt")).toMatchObject([{ legal: false }]);
  });
});

describe("one day of several", () => {
  it("passes over the date that two versions double, and names the twins on it", async () => {
    const usual = await read("04-two-versions-one-date");
    expect([usual.timetable.serviceDate, usual.timetable.trips.length]).toEqual(["2027-03-01", 4]);
    expect(warning(usual, "DATE_ASSUMED")).toContain("Passed over 2027-03-15");
    const { warnings } = await read("04-two-versions-one-date", { serviceDate: "2027-03-15" });
    expect(warnings.map(({ message }) => message).join()).toMatch(/"old1".{1,8}"new1"|"new1".{1,8}"old1"/);
  });

  it("takes one date of a table", async () => {
    const asked = await read("05-two-dates.csv", { serviceDate: "2027-03-02" });
    expect(asked.timetable.serviceDate).toBe("2027-03-02");
    expect(asked.timetable.trips.map(({ start }) => start / 3600)).toEqual([6, 7]);
    const { warnings } = await read("05-two-dates.csv");
    expect(warnings.map(({ message }) => message).join()).toContain(
      "2027-03-01, 2027-03-02. Took 2027-03-01",
    );
  });

  it("takes one day type, by name or by date, and lists the others", async () => {
    const starts = async (options: ImportOptions) =>
      (await read("05-day-types.csv", options)).timetable.trips.map(({ start }) => start / 3600);
    expect(await starts({})).toEqual([6, 7]);
    expect(await starts({ dayTypes: ["sunday"] })).toEqual([9]);
    expect(await starts({ serviceDate: "2027-03-06" })).toEqual([8]);
    expect((await read("05-day-types.csv")).warnings[0].message).toContain('"Saturday", "Sunday"');
  });
});

describe("tables", () => {
  it.each([
    ["05-run-per-garage.csv", ["11-1001", "12-1001"]],
    ["08-dash-duty.csv", undefined],
    ["08-jornada-is-hours.csv", ["M1", "M2"]],
    ["09-event-export.csv", ["1"]],
    ["10-trip-in-two-rows.csv", ["1001", "1002"]],
    ["12-ods1-feed", ["11"]],
    ["12-runcut-feed", ["11", "12"]],
    ["15-blank-duty.xlsx", undefined],
  ])("%s has the duties %j", async (name, codes) => {
    expect(dutyCodes(await read(name))).toEqual(codes);
  });

  it.each([
    ["09-german.csv", ["1 Markt 06:00 Bahnhof 06:50"]],
    ["09-start-is-place.csv", ["1 Depot 06:00 Market 06:50"]],
    ["09-tipo-is-bus-type.csv", ["1 A 06:00 B 06:50"]],
    ["10-blank-id.csv", ["row-2 G 05:40 A 06:00", "901 A 06:00 B 06:50", "row-4 B 06:50 G 07:10"]],
    [
      "10-trip-number-per-block.csv",
      ["1-1 A 06:00 B 06:50", "1-2 B 07:00 A 07:50", "2-1 A 06:20 B 07:10", "2-2 B 07:20 A 08:10"],
    ],
    ["10-trip-in-two-rows.csv", ["901 aaa 06:00 bbb 06:50"]],
    ["11-hhmm.csv", ["1 A 06:00 B 06:50", "2 B 13:00 A 13:50"]],
    ["11-apx.csv", ["1 A 05:30 B 06:20", "2 B 23:40 A 24:30"]],
    ["11-us-date.csv", ["1 A 06:00 B 06:50"]],
  ])("reads the trips of %s", async (name, trips) => {
    expect(tripsOf(await read(name)).sort()).toEqual(trips.toSorted());
  });

  it.each([
    ["09-event-export.csv", "PULL_OUT REVENUE REVENUE PULL_IN"],
    ["09-kinds.csv", "PULL_OUT REVENUE REVENUE REVENUE DEADHEAD"],
  ])("reads the kinds of %s", async (name, kinds) => {
    const { trips, blocks } = (await read(name)).timetable;
    expect([trips.map(({ kind }) => kind).join(" "), blocks.length]).toEqual([kinds, 1]);
  });

  it("finds the blocks of an event list", async () => {
    const { blocks } = (await read("09-event-export-trips-only.csv")).timetable;
    expect(blocks.map(({ code }) => code)).toEqual(["10", "11"]);
  });

  it("says that a column of no usual kinds was not read", async () => {
    expect(warning(await read("09-tipo-is-bus-type.csv"), "KINDS_NOT_READ")).toContain('"Tipo"');
  });

  it("cuts a trip in two rows at its relief", async () => {
    expect(lines((await read("10-trip-in-two-rows.csv")).timetable.tasks)).toEqual([
      "901/1 aaa 06:00 mmm 06:25",
      "901/2 mmm 06:25 bbb 06:50",
    ]);
  });

  it.each([
    ["11-us-date.csv", "2027-03-25"],
    ["15-dated1904-true.xlsx", "2027-03-02"],
  ])("dates %s %s", async (name, date) => {
    expect((await read(name)).timetable.serviceDate).toBe(date);
  });

  it.each(["06-travel-seconds.csv", "11-travel-time-cell.xlsx"])("reads 12 minutes in %s", async (name) => {
    const { travelTimes } = (await read("06-trips.csv", { travelTimes: await load(name) })).timetable;
    expect(travelTimes.map(({ seconds }) => seconds)).toEqual([720]);
  });
});

describe("workbooks", () => {
  it("names hidden and struck-out rows", async () => {
    const imported = await read("08-hidden-struck.xlsx");
    expect(warning(imported, "ROWS_HIDDEN")).toContain("row 3");
    expect(warning(imported, "ROWS_STRUCK_OUT")).toContain("row 4");
  });

  it.each(["blank-formula", "op-comment", "op-chart", "prefixed", "text-formula"])(
    "reads 15-%s.xlsx",
    async (name) => {
      const { timetable, duties } = await read(`15-${name}.xlsx`);
      expect(timetable.trips).toHaveLength(2);
      expect([timetable.trips[0].start, timetable.trips[1].end]).toEqual([6 * 3600, 9 * 3600]);
      expect(JSON.stringify([timetable, duties])).not.toMatch(/IF\(|=/);
    },
  );

  it.each(["schedule.xlsx", "duties.csv", "pieces.csv", "events.csv"] as const)(
    "reads back our own %s",
    async (name) => {
      const { timetable, duties } = await read("13-own-export-trips.csv");
      const schedule = exported(timetable, { A1: ["1", "2", "3"], A2: ["4", "5", "6"] });
      for (const language of ["en", "pt-BR"] as const) {
        const { bytes } = await exportSchedule(schedule, name, language);
        expect(await readDuties({ name, bytes }, timetable)).toEqual({ duties, warnings: [] });
      }
    },
  );
});

describe("feeds", () => {
  it("reads the rest of a feed with a backwards trip, and names it", async () => {
    const imported = await read("12-one-backwards-trip");
    expect(tripsOf(imported)).toEqual(["t2 B 07:00 A 07:50"]);
    expect(imported.warnings.map(({ message }) => message).join()).toContain('trip "t1" ends at 05:50');
  });

  it("gives each run of runcut.txt the trips between its ends", async () => {
    expect(
      audit(await read("12-runcut-feed"), "us-transit").map(({ taskCodes }) => taskCodes.join()),
    ).toEqual(["a1,a2,a3,a4", "b1,b2,b3,b4"]);
  });

  it.each([
    ["16-linked-trips", ["t1,t3", "t2,t4"]],
    ["16-two-agencies", ["t1,t4", "t2,t3"]],
  ])("keeps the in-seat transfers of %s on one vehicle", async (name, vehicles) => {
    const { blocks, trips } = (await read(name)).timetable;
    const tripsIn = (block: string) =>
      trips.flatMap((trip) => (trip.block === block ? trip.code : [])).join();
    expect(blocks.map(({ code }) => tripsIn(code))).toEqual(vehicles);
  });

  it("gives an agency to the route of the empty trips", async () => {
    const { timetable } = await read("16-two-agencies", { depots: [{ code: "G", lat: 52.49, lon: 13.4 }] });
    const duties = Object.fromEntries(timetable.tasks.map(({ code }) => [code, [code]]));
    const { bytes } = await exportSchedule(exported(timetable, duties, { format: "GTFS" }), "tods.zip", "en");
    const routes = parse(Buffer.from(unzipSync(bytes)["routes_supplement.txt"]), { columns: true });
    expect(routes).toMatchObject([{ agency_id: "a" }]);
  });
});
