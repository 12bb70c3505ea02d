import { describe, expect, test } from "vitest";
import { auditRoster } from "../../src/roster/audit-roster.js";
import { compareSolutions, type RosterProblem, type RosterSolution } from "../../src/roster/problem.js";
import { solveRoster } from "../../src/roster/solve-roster.js";
import { RosterModel } from "../../src/roster/solver/model.js";
import { evenPlan, fill } from "../../src/roster/solver/plan.js";
import { RotatingBoard } from "../../src/roster/solver/rotating-board.js";
import { WeeklyBoard } from "../../src/roster/solver/weekly-board.js";
import type { RosterLine, Week } from "../../src/roster/week.js";
import { presets } from "../../src/rules/presets/index.js";
import type { RosterRules } from "../../src/rules/roster/catalogue.js";
import { dice } from "../support/dice.js";
import { randomRosterRules, randomWeek } from "./random-week.js";
import { pattern, shift, written } from "./written-week.js";

const OPTIONS = { seed: 1, threads: 1, effort: 0.1 };
const upTo = (count: number): number[] => [...Array(count).keys()];
const auditOf = ({ week, rules, rotating }: RosterProblem, lines: RosterLine[]) =>
  auditRoster(week, rules, { rotating, lines });

/** Solves, and holds the result and all that was announced to what any solve promises. */
async function solved(problem: RosterProblem, effort = OPTIONS.effort) {
  const [improvements, bounds]: [RosterSolution[], number[]] = [[], []];
  const result = await solveRoster(
    problem,
    { ...OPTIONS, effort },
    { onImprovement: (each) => improvements.push(each), onLowerBound: (each) => bounds.push(each) },
  );
  for (const [index, solution] of improvements.entries()) {
    const { totals, report } = auditOf(problem, solution.lines);
    expect([totals.illegalLineCount, report.doublyCovered, totals.cost]).toEqual([0, [], solution.cost]);
    expect(solution.uncovered).toMatchObject(report.uncovered);
    if (index > 0) expect(compareSolutions(solution, improvements[index - 1])).toBeLessThan(0);
  }
  expect(result.solution.lines).toEqual(improvements.at(-1)?.lines);
  expect(bounds).toEqual(bounds.toSorted((a, b) => a - b));
  const isSound = result.solution.uncovered.length === 0 && result.solution.excess === 0;
  expect(result.solution.obstacles.length === 0).toBe(isSound);
  return { ...result, isSound };
}

/** The least cost of a legal, complete roster of so many lines, by trying each. */
function leastCost(problem: RosterProblem, lineCount: number): number {
  const duties = problem.week.days.flatMap((each, day) => each.map(({ code }) => ({ day, code })));
  const lines = upTo(lineCount).map((index): RosterLine => ({ code: `${index}`, days: Array(7).fill(null) }));
  const from = (next: number, used: number): number => {
    if (next === duties.length) {
      const { report, totals } = auditOf(problem, lines);
      return report.legal ? totals.cost : Infinity;
    }
    const { day, code } = duties[next];
    let least = Infinity;
    // Weekly lines have no order, and a rotation has no first line.
    for (const [index, { days }] of lines
      .slice(0, problem.rotating && next > 0 ? lineCount : used + 1)
      .entries()) {
      if (days[day] !== null) continue;
      days[day] = code;
      least = Math.min(least, from(next + 1, Math.max(used, index + 1)));
      days[day] = null;
    }
    return least;
  };
  return from(0, 0);
}

describe.each([false, true])("with rotating %s", (rotating) => {
  test.each(upTo(30))("the solver and its bounds agree with brute force on tiny week %i", async (seed) => {
    const random = dice(seed);
    const week = randomWeek(random, random.int(5, 7), 2);
    const lineCount = random.maybe(0.3, () => random.int(2, 3));
    const problem = { week, rules: { roster: randomRosterRules(random) }, rotating, lineCount };
    const { solution, lowerBound, fewestLines, isSound } = await solved(problem);
    const costs = [1, 2, 3].map((lines) =>
      (lineCount ?? lines) === lines ? leastCost(problem, lines) : Infinity,
    );
    const fewest = 1 + costs.findIndex((cost) => cost < Infinity);
    if (fewest === 0) return expect(!isSound || solution.lines.length > 3).toBe(true);
    expect([isSound, solution.lines.length]).toEqual([true, fewest]);
    expect(solution.cost).toBeCloseTo(costs[fewest - 1], 6);
    expect(fewestLines).toBeLessThanOrEqual(fewest);
    expect(lowerBound).toBeLessThanOrEqual(costs[fewest - 1] + 1e-6);
  });

  test.each(upTo(30))("the search's quick judge agrees with the audit as week %i changes", (seed) => {
    const random = dice(seed);
    const week = randomWeek(random, 9, 3);
    const roster = { ...randomRosterRules(random), singleDepot: undefined, sundaysOff: undefined };
    const problem = { week, rules: { roster }, rotating };
    const model = new RosterModel(problem);
    const layout = fill(model.groups[0], evenPlan(model.groups[0], 4));
    const board = rotating ? new RotatingBoard(model, layout) : new WeeklyBoard(model, [layout], 4, []);
    for (let step = 0; step < 30; step++) {
      const line = random.int(0, 3);
      board.trySwap(line, (line + 2) % 4, random.int(1, 127) << random.int(0, 2), random.pick([0, 1e9]));
      const lines = board
        .layouts()[0]
        .rows.map((row, index) => ({ code: `${index}`, days: row.map((duty) => duty?.code ?? null) }));
      const { totals } = auditOf(problem, lines);
      expect(board.isLegal()).toBe(totals.illegalLineCount === 0);
      expect(board.cost()).toBeCloseTo(totals.cost - totals.dailyPaidMinutes, 6);
    }
  });
});

/** So many duties on each weekday, and fewer at the weekend, from early to late. */
function depotWeek(count: number): Week {
  const day = (size: number) =>
    upTo(size).map((index) => {
      const from = 5 + (10 * index) / size;
      return { ...shift(from, from + 7 + (index % 3) / 2), code: `D${index}` };
    });
  return { days: [...Array(5).fill(day(count)), day(count / 2), day(count / 4)] };
}

const statutory = Object.entries(presets).filter(([, rules]) => rules.roster);
test.each(statutory)("%s rosters a depot's week as a rotation", async (_, rules) => {
  const { isSound, solution, fewestLines } = await solved({ week: depotWeek(12), rules, rotating: true });
  expect(isSound).toBe(true);
  expect(solution.lines.length).toBeLessThanOrEqual(fewestLines + 1);
});

test.each(upTo(6))("a rotation is found where a planted one exists, %i", async (seed) => {
  const { int, pick } = dice(seed);
  let days = "";
  while (days.length < 140 || days.length % 7 !== 0)
    days += pick(["DDDD", "DDAA", "AAANN", "DDNNN", "AAAAA", "DDAANN"]) + "-".repeat(int(2, 3));
  const roster: RosterRules = {
    workRun: { minDays: 4, maxDays: 6 },
    offRun: { minDays: 2, maxDays: 3 },
    typeRuns: ["D", "A", "N"].map((type) => ({ type, minDays: 2, maxDays: type === "N" ? 3 : 5 })),
    forbiddenSequences: ["ND", "NA", "AD"].map((types) => ({ types: [...types] })),
  };
  const problem = {
    ...written(pattern(days)),
    rules: { roster },
    rotating: true,
    lineCount: days.length / 7,
  };
  expect(await solved(problem)).toMatchObject({ isSound: true, stopReason: "OPTIMAL" });
});

describe("a depot's week", () => {
  const roster: RosterRules = {
    minRest: { minutes: 660 },
    minDaysOff: { count: 2 },
    preferences: { daysOffApartMinutes: 60, startChangeWeight: 0.25 },
  };
  const problem = { week: depotWeek(12), rules: { roster }, rotating: false };

  test("takes the fewest lines, the same again for a seed, and no worse from that start", async () => {
    const { solution, fewestLines } = await solved(problem);
    expect([solution.lines.length, fewestLines]).toEqual([14, 14]);
    expect((await solved(problem)).solution).toEqual(solution);
    const again = await solved({ ...problem, warmStart: solution.lines }, 0.001);
    expect(again.solution.cost).toBeLessThanOrEqual(solution.cost);
  });

  test.each([false, true])("keeps a pinned line, with rotating %s", async (rotating) => {
    const pin = { code: "Ana's", driver: "M1", days: ["D0", "D3", "D5", "D9", "D11", null, null] };
    const { solution, isSound } = await solved({ ...problem, rotating, pinned: [pin] });
    expect(isSound).toBe(true);
    expect(solution.lines).toContainEqual(pin);
  });

  test.each([
    [13, { rule: "MIN_DAYS_OFF", proven: true }, 4],
    [11, { proven: true }, 14],
  ])("says what binds at %i lines, and leaves out the least", async (lineCount, obstacle, uncovered) => {
    const { solution } = await solved({ ...problem, lineCount });
    expect(solution.obstacles[0]).toMatchObject(obstacle);
    expect(solution.uncovered).toHaveLength(uncovered);
  });

  test("names the rule that no weekly line with a Sunday can keep", async () => {
    const rules = { roster: { ...roster, sundaysOff: { count: 1, inWeeks: 4 } } };
    const { solution } = await solved({ ...problem, rules });
    expect(solution.uncovered).toMatchObject(Array(3).fill({ day: 6, rules: ["SUNDAYS_OFF"] }));
  });
});
