import { Days } from "../../rules/roster/days.js";
import { lineExplainer, meanLineOf } from "../../rules/roster/explain-line.js";
import type { RosterRuleName } from "../../rules/roster/verdict.js";
import type { Random } from "../../solver/random.js";
import { leastPay, needsOf } from "./bounds.js";
import type { Engine } from "./integer-program.js";
import { RosterModel } from "./model.js";
import { type Diagnosis, needObstacle, patternObstacles } from "./obstacles.js";
import type { Floor, Planner } from "./plan.js";
import { RotationPlanner } from "./rotation-planner.js";
import { WeeklyPlanner } from "./weekly-planner.js";

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** What can be proven of a problem before any search: its fewest lines, its least cost, and why it has no roster. */
export class Proofs {
  /** By group. */
  readonly planners: Planner[];
  private knownFloors: Floor[] | undefined;

  constructor(
    private readonly model: RosterModel,
    private readonly engine: Engine,
    private readonly random: Random,
  ) {
    const Kind = model.rotating ? RotationPlanner : WeeklyPlanner;
    this.planners = model.groups.map((group) => new Kind(model, group, engine, random));
  }

  get floors(): Floor[] {
    const { groups, flat, rotating, pinned } = this.model;
    this.knownFloors ??= groups.map((group, index) => {
      const floor = this.planners[index].floor();
      const lines = Math.max(
        floor.lines,
        rotating ? pinned.length : 0,
        floor.uncovered > 0 ? 0 : needsOf(group, flat)[0].lines,
      );
      return { ...floor, lines };
    });
    return this.knownFloors;
  }

  /** Without solving a model, unless that has been done. */
  get fewestLines(): number {
    const { groups, flat, apart } = this.model;
    return (
      apart.length +
      sum(groups.map((group, index) => this.knownFloors?.[index].lines ?? needsOf(group, flat)[0].lines))
    );
  }

  /** The range of each group's lines in a complete roster that has the lines asked for, or else at most `lineCount`. */
  rangesWithin(lineCount: number): [number, number][] {
    const { model } = this;
    const free = lineCount - model.apart.length;
    if (model.freeLineCount !== undefined && model.groups.length === 1) return [[free, free]];
    const spare = free - sum(this.floors.map(({ lines }) => lines));
    return this.floors.map(({ lines }) => [lines, lines + spare]);
  }

  /** The cost of the lines that are apart, without what depends on the others. */
  get costApart(): number {
    const { rules, apart, days } = this.model;
    const { daysOffApartMinutes, startChangeWeight } = rules.preferences ?? {};
    const explain = lineExplainer(
      { ...rules, preferences: { daysOffApartMinutes, startChangeWeight } },
      meanLineOf(days, 1),
      null,
    );
    return sum(apart.map((row) => explain(new Days(row, true)).cost));
  }

  /** For each group: no complete roster in `rangesWithin` costs less there. */
  leastCosts(lineCount: number): number[] {
    const { groups, flat } = this.model;
    return this.rangesWithin(lineCount).map(([least, most], index) => {
      const lone = flat.loneDayCost > 0 ? this.planners[index].fewestLoneDays(least, most) : 0;
      return leastPay(groups[index], flat, least, most) + flat.loneDayCost * lone;
    });
  }

  /** Why no roster covers the duties that are not hopeless, if that can be proven. */
  diagnose(): Diagnosis {
    const { model } = this;
    const needs = model.groups.map((group) => needsOf(group, model.flat)[0]);
    if (sum(needs.map(({ lines }) => lines)) > (model.freeLineCount ?? Infinity))
      return needs.map((need, index) => needObstacle(need, model.groups[index]));
    if (this.hasPatterns()) return [];
    const { rules } = model.problem;
    const binding = model.patternChecks.filter(({ check }) => {
      const roster = { ...model.rules, [check.owner.key]: undefined };
      const without = new RosterModel({ ...model.problem, rules: { ...rules, roster } });
      return new Proofs(without, this.engine, this.random).hasPatterns() && !this.engine.shouldStop();
    });
    return patternObstacles(binding.map(({ check }): RosterRuleName => check.name));
  }

  private hasPatterns(): boolean {
    const { freeLineCount, groups } = this.model;
    if (freeLineCount !== undefined && groups.length === 1) return this.planners[0].isPossible(freeLineCount);
    const lines = sum(this.floors.map((floor) => floor.lines));
    return this.floors.every(({ uncovered }) => uncovered === 0) && lines <= (freeLineCount ?? Infinity);
  }
}
