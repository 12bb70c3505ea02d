import { type AppliedCheck, flatRosterOf, type RosterRules } from "../../rules/roster/catalogue.js";
import { type Cell, Days, OFF } from "../../rules/roster/days.js";
import type { FlatRoster } from "../../rules/roster/flat-roster.js";
import type { RosterRuleName } from "../../rules/roster/verdict.js";
import type { RosterProblem } from "../problem.js";
import { resolveLines } from "../resolve-lines.js";
import type { WeekDuty } from "../week.js";
import { RuleMeter } from "./rule-meter.js";

/** A line as the solver holds it: seven cells. */
export type Row = Cell[];

/** Duties that may share lines: a depot's, or all. Each day's are in order of sign-on. */
export interface Group {
  depot: string | null;
  days: WeekDuty[][];
  size: number;
}

export const emptyRow = (): Row => [null, null, null, null, null, null, null];

export function groupOf(depot: string | null, days: WeekDuty[][]): Group {
  const sorted = days.map((duties) =>
    duties.toSorted((a, b) => a.signOn - b.signOn || a.signOff - b.signOff),
  );
  return { depot, days: sorted, size: days.reduce((sum, duties) => sum + duties.length, 0) };
}

/** A problem, ready to solve. Each duty of the week is an object of its own, so that it can be told from the next day's. */
export class RosterModel {
  readonly rules: RosterRules;
  readonly flat: FlatRoster;
  readonly meter: RuleMeter;
  readonly days: WeekDuty[][];
  readonly rotating: boolean;
  readonly pinned: Row[];
  /** Pinned weekly lines, which are no part of the search. Those of a rotation are, since others must fit around them. */
  readonly apart: Row[];
  /** The duties that are neither apart nor hopeless. A rotation has one group. */
  readonly groups: Group[];
  /** Duties that no line can hold, and the rules that say so. */
  readonly hopeless = new Map<WeekDuty, RosterRuleName[]>();
  /** The lines to make besides those apart, if that is given. */
  readonly freeLineCount: number | undefined;
  /** The checks that depend on no duty's times. */
  readonly patternChecks: AppliedCheck[];
  private readonly namedTypes: Set<string>;

  constructor(readonly problem: RosterProblem) {
    this.rules = problem.rules.roster ?? {};
    this.flat = flatRosterOf(this.rules);
    this.meter = new RuleMeter(this.rules);
    this.rotating = problem.rotating;
    this.days = problem.week.days.map((duties) => duties.map((duty) => ({ ...duty })));
    this.pinned = resolveLines({ days: this.days }, problem.pinned ?? [], "pinned");
    this.apart = this.rotating ? [] : this.pinned;
    this.freeLineCount = problem.lineCount === undefined ? undefined : problem.lineCount - this.apart.length;
    this.patternChecks = this.meter.checks.filter(({ check }) => check.reads !== "DUTIES");
    this.namedTypes = new Set([...this.flat.typeRuns.keys(), ...this.flat.forbidden.flat(), OFF]);
    this.groups = this.groupsOf(this.possibleDuties());
  }

  /** Its type, as far as any rule tells types apart. */
  labelOf({ type }: WeekDuty): string {
    return type !== null && this.namedTypes.has(type) ? type : "";
  }

  private possibleDuties(): WeekDuty[][] {
    const taken = new Set(this.apart.flat());
    // More duties never mend these.
    const checks = this.meter.checks.filter(({ check }) => ["DUTIES", "SUNDAYS"].includes(check.reads));
    return this.days.map((duties, day) =>
      duties.filter((duty) => {
        if (taken.has(duty)) return false;
        const broken = this.meter.brokenIn(new Days(emptyRow().with(day, duty), !this.rotating), checks);
        if (broken.length > 0) this.hopeless.set(duty, broken);
        return broken.length === 0;
      }),
    );
  }

  private groupsOf(days: WeekDuty[][]): Group[] {
    if (!this.flat.singleDepot) return [groupOf(null, days)];
    const at = (depot: string | null): Group =>
      groupOf(
        depot,
        days.map((duties) => duties.filter((duty) => duty.depot === depot)),
      );
    const groups = [...new Set(days.flat().map(({ depot }) => depot))]
      .map(at)
      .sort((a, b) => b.size - a.size);
    const pinnedDuty = this.pinned.flat().find(Boolean);
    if (!this.rotating) return groups.length > 0 ? groups : [at(null)];
    const kept = at((pinnedDuty ?? groups[0])?.depot ?? null);
    for (const duty of days.flat()) if (duty.depot !== kept.depot) this.hopeless.set(duty, ["SINGLE_DEPOT"]);
    return [kept];
  }
}
