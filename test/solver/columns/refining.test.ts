import { describe, expect, it } from "vitest";
import { sampleNetwork } from "../../../src/planning/sample/network.js";
import { presetNamed } from "../../../src/rules/presets/index.js";
import { anneal } from "../../../src/solver/columns/anneal.js";
import { partOf } from "../../../src/solver/columns/briefing.js";
import { dive } from "../../../src/solver/columns/dive.js";
import { Guide } from "../../../src/solver/columns/guide.js";
import { Pace } from "../../../src/solver/columns/jobs/pace.js";
import { Lineage } from "../../../src/solver/columns/lineage.js";
import { pricedDuties } from "../../../src/solver/columns/recombine.js";
import { Relaxation } from "../../../src/solver/columns/relaxation.js";
import { greedyDuties } from "../../../src/solver/first-schedule.js";
import { costOf, Model } from "../../../src/solver/model.js";
import { Random } from "../../../src/solver/random.js";
import { Search } from "../../../src/solver/search.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";

const timetable = buildTimetable(sampleNetwork("Sunday"));

/** A greedy schedule, and the day's relaxation solved with these links kept. */
function relaxed(preset: string, linkedShare = 0) {
  const model = new Model({ timetable, rules: presetNamed(preset) });
  const search = new Search(model, { method: "BEST", seed: 1, threads: 1 }, {}, 0);
  search.offer(greedyDuties(model, model.freeTasks));
  const guide = new Guide(model, search.best);
  const random = new Random(1);
  const pace = new Pace({ seconds: Infinity, effort: Infinity }, () => false);
  const part = partOf(search, guide, search.best, search.best);
  part.links = part.duties
    .flatMap((tasks) => tasks.slice(1).map((task, k): [number, number] => [tasks[k], task]))
    .filter(() => random.next() < linkedShare);
  const relaxation = new Relaxation(model, part, random, pace);
  relaxation.converge(0.001, () => false);
  relaxation.stiffen();
  const finish = () =>
    pricedDuties(model, dive(model, relaxation, { fixShare: 0.02, cutoff: Infinity }, pace, random) ?? []);
  return { model, search, guide, random, pace, relaxation, finish };
}

// Only the first is priced by the beam.
describe.each(["germany-urban", "us-transit"])("under %s", (preset) => {
  it("annealing settles most doubts for little, and leaves true costs behind", () => {
    const { model, relaxation, pace, finish } = relaxed(preset);
    const { pool, links } = relaxation.master;
    const { rows, estimate } = relaxation;
    const doubt = () =>
      links.candidates(pool, rows.demand).filter(({ flow }) => flow > 0.05 && flow < 0.95).length;
    const doubtBefore = doubt();
    anneal(relaxation, pace);

    expect(doubtBefore).toBeGreaterThan(50);
    expect(doubt()).toBeLessThan(doubtBefore / 2);
    expect(relaxation.estimate).toBeLessThan(1.01 * estimate);
    for (let column = 0; column < pool.count; column++) {
      const tasks = pool.rowsOf(column).map((row) => rows.task[row]);
      if (pool.isDuty[column]) expect(pool.cost[column]).toBeCloseTo(model.costOf(tasks), 6);
    }
    const covered = finish().flatMap(({ tasks }) => tasks);
    expect(covered.sort((a, b) => a - b)).toEqual(model.freeTasks);
  });

  it("pricing finds cheaper duties that keep the links", () => {
    const { search, relaxation } = relaxed(preset, 0.5);
    const { pool, links } = relaxation.master;
    relaxation.pricing.harvest(Infinity);
    const columns = [...Array(pool.count).keys()].filter((column) => pool.rowsOf(column).length > 1);

    expect(relaxation.estimate).toBeLessThan(0.99 * costOf(search.best));
    expect(
      columns.filter((column) => !links.allows(pool.rows, pool.first[column], pool.first[column + 1])),
    ).toEqual([]);
  });
});

it("most parts, but not all, hold the duties that the relaxation would mix with an uncovered task", () => {
  const { search, guide, random } = relaxed("us-transit");
  const [missing, ...duties] = search.best;
  const [task] = missing.tasks;
  const partner = duties[duties.length - 1];
  const hints = [{ tasks: [task, partner.tasks[0]], value: 1 }];
  guide.learn({ duals: guide.duals, prices: guide.prices, hints }, true);
  const parts = Array.from({ length: 100 }, () => guide.choose(duties, 2, [task], random));
  const aimed = parts.filter((part) => part.includes(partner)).length;
  expect(aimed).toBeGreaterThan(50);
  expect(aimed).toBeLessThan(90);
});

it("a dearer start is refined apart until it overtakes the best, and is spent when it stops gaining", () => {
  const { model, search, finish } = relaxed("austria");
  const singles = pricedDuties(
    model,
    model.freeTasks.map((task) => [task]),
  );
  const lineage = new Lineage(search, singles);
  expect(costOf(lineage.best)).toBeGreaterThan(costOf(search.best));

  for (let job = 0; job < 39; job++) lineage.countJob();
  expect(lineage.isSpent).toBe(false);
  lineage.countJob();
  expect(lineage.isSpent).toBe(true);

  const better = finish();
  search.offer(better);
  lineage.take(better);
  lineage.countJob();
  expect(lineage.best).toBe(search.best);
  expect(lineage.isSpent).toBe(false);
});
