import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { buildTimetable, type PlaceDraft } from "../../src/timetable/build-timetable.js";
import { lines, refusal } from "../formats/files.js";

const trip = (code: string, from: string, to: string, start: number, end: number) => ({
  code,
  block: "1",
  from,
  to,
  start: 60 * start,
  end: 60 * end,
});
const tasksWith = (places: PlaceDraft[], more = {}) =>
  lines(
    buildTimetable({
      places: [{ code: "A" }, ...places],
      trips: [trip("x", "A", "B", 0, 30), trip("y", "C", "A", 40, 70)],
      ...more,
    }).tasks,
  );

describe("cutting a block", () => {
  it("cuts between relief points and leaves the layover free", () => {
    expect(tasksWith([{ code: "B" }, { code: "C" }])).toEqual(["x A 00:00 B 00:30", "y C 00:40 A 01:10"]);
  });

  it("keeps trips together where drivers may not change", () => {
    expect(
      tasksWith([
        { code: "B", relief: false },
        { code: "C", relief: false },
      ]),
    ).toEqual(["x..y A 00:00 A 01:10"]);
  });

  it("hands over at whichever side of the layover is a relief point", () => {
    expect(tasksWith([{ code: "B" }, { code: "C", relief: false }])).toEqual([
      "x A 00:00 B 00:30",
      "y B 00:30 A 01:10",
    ]);
    expect(tasksWith([{ code: "B", relief: false }, { code: "C" }])).toEqual([
      "x A 00:00 C 00:40",
      "y C 00:40 A 01:10",
    ]);
  });

  it("gives an attended layover to the arriving driver, unless the vehicle is parked", () => {
    const places = [{ code: "B", attended: true }, { code: "C" }];
    expect(tasksWith(places, { maxAttendedSeconds: 600 })[0]).toBe("x A 00:00 C 00:40");
    expect(tasksWith(places, { maxAttendedSeconds: 599 })[0]).toBe("x A 00:00 B 00:30");
  });

  it("lets a task of one trip keep its code when another task wants it", () => {
    const trips = [
      { ...trip("x", "A", "B", 0, 30), reliefs: [{ place: "M", time: 600 }] },
      trip("x/1", "B", "A", 30, 60),
    ];
    expect(buildTimetable({ trips }).tasks.map(({ code }) => code)).toEqual(["x/1~2", "x/2", "x/1"]);
  });

  it("puts every trip in exactly one task, with no overlap and no attended vehicle left alone", () => {
    const place = fc.record({ relief: fc.boolean(), attended: fc.boolean() });
    const step = fc.record({ to: fc.nat(2), wait: fc.nat(30), length: fc.integer({ min: 1, max: 60 }) });
    const property = fc.property(
      fc.tuple(place, place, place),
      fc.array(step, { minLength: 1 }),
      (flags, steps) => {
        let [at, time] = [0, 0];
        const trips = steps.map(({ to, wait, length }, index) => {
          const made = trip(`t${index}`, `P${at}`, `P${to}`, time + wait, time + wait + length);
          [at, time] = [to, time + wait + length];
          return made;
        });
        const { tasks, places } = buildTimetable({
          places: flags.map((flag, index) => ({ code: `P${index}`, ...flag })),
          trips,
        });
        expect(tasks.flatMap(({ legs }) => legs.map((leg) => leg.trip))).toEqual(
          trips.map(({ code }) => code),
        );
        for (const [index, next] of tasks.slice(1).entries()) {
          const handover = places.find(({ code }) => code === next.from);
          expect(handover?.relief).toBe(true);
          expect(next.start).toBeGreaterThanOrEqual(tasks[index].end);
          if (handover?.attended) expect(next.start).toBe(tasks[index].end);
        }
      },
    );
    fc.assert(property, { seed: 1 });
  });
});

it("refuses a draft with every fault and its path", async () => {
  const { faults } = await refusal(() =>
    buildTimetable({
      serviceDate: "2024-02-30",
      places: [{ code: "A", lat: 91, lon: 0 }, { code: "A" }],
      blocks: [{ code: "none" }],
      trips: [trip("x", "A", "Z", 0, 30), trip("x", "A", "A", 20, 10)],
      travelTimes: [{ from: "A", to: "Q", seconds: -60 }],
    }),
  );
  expect(faults.map(({ code, field }) => `${code} ${field?.join(".")}`)).toEqual([
    "INVALID_DATE serviceDate",
    "OUT_OF_RANGE places.0.lat",
    "DUPLICATE_CODE places.1.code",
    "UNKNOWN_PLACE trips.0.to",
    "DUPLICATE_CODE trips.1.code",
    "ENDS_BEFORE_START trips.1.end",
    "EMPTY_BLOCK blocks.0.code",
    "BLOCK_OVERLAP trips.1.start",
    "UNKNOWN_PLACE travelTimes.0.to",
    "OUT_OF_RANGE travelTimes.0.minutes",
  ]);
});
