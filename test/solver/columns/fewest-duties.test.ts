import { expect, it } from "vitest";
import { fewestDuties } from "../../../src/solver/fewest-duties.js";
import { Model } from "../../../src/solver/model.js";
import type { Problem } from "../../../src/solver/problem.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import { dice, randomDay, randomRules } from "../../support/random-rules.js";
import { optimumOf } from "./brute-force.js";

function fewestFor(problem: Problem) {
  const { day, freeTasks } = new Model(problem);
  return fewestDuties(day, freeTasks);
}

const tripsAt = (...spans: [number, number][]) =>
  buildTimetable({
    trips: spans.map(([start, end], trip) => ({ code: `t${trip}`, start: 60 * start, end: 60 * end })),
  });

it("adds up two peaks only when no duty can span both", () => {
  const rules = { maxSpread: { minutes: 720 }, signOn: { signOnMinutes: 10, signOffMinutes: 15 } };
  const dayEndingAt = (end: number) => tripsAt([400, 430], [400, 440], [1060, end], [1070, end], [1080, end]);
  expect(fewestFor({ timetable: dayEndingAt(1095), rules })).toBe(3);
  expect(fewestFor({ timetable: dayEndingAt(1096), rules })).toBe(5);
});

it("counts a driver as busy until a changeover has passed", () => {
  const rules = { changeover: { minutes: 5 } };
  expect(fewestFor({ timetable: tripsAt([0, 60], [64, 90]), rules })).toBe(2);
  expect(fewestFor({ timetable: tripsAt([0, 60], [65, 90]), rules })).toBe(1);
});

it("never asks for more duties than brute force needs", () => {
  let tight = 0;
  for (let seed = 0; seed < 400; seed++) {
    const { int } = dice(seed + 11);
    const rules = { ...randomRules(seed), maxSpread: { minutes: int(150, 600) }, dutyTypes: [] };
    const problem = { timetable: randomDay(seed, int(4, 9)), rules };
    const fewest = fewestFor(problem);
    if (fewest > 1) expect(optimumOf({ ...problem, maxDuties: fewest - 1 }), `seed ${seed}`).toBe(Infinity);
    if (optimumOf({ ...problem, maxDuties: fewest }) < Infinity) tight++;
  }
  expect(tight).toBeGreaterThan(40);
});
