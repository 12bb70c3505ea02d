import { type AppliedCheck, checksUnder, type RosterRules } from "../../rules/roster/catalogue.js";
import { type Cell, Days } from "../../rules/roster/days.js";
import { type Gauge, marginOf, type Tally } from "../../rules/roster/tally.js";
import type { RosterRuleName } from "../../rules/roster/verdict.js";

/** How bad it is to miss a limit by so many seconds. An hour is about as bad as a day too many. */
export function faultOfSeconds(seconds: number): number {
  return 0.1 + seconds / 3600;
}

/** Runs the rules' own checks, and adds up how far they fail. */
export class RuleMeter implements Tally {
  readonly checks: AppliedCheck[];
  private fault = 0;

  constructor(private readonly rules: RosterRules) {
    this.checks = checksUnder(rules);
  }

  add(gauge: Gauge, actual: number, limit: number): void {
    const margin = marginOf(gauge, actual, limit);
    if (margin < 0) this.fault += gauge.unit === "COUNT" ? -margin : faultOfSeconds(-margin);
  }

  /** Of the week from `days.monday`. */
  faultUnder({ check, rule }: AppliedCheck, days: Days): number {
    this.fault = 0;
    check.run(rule, days, this, this.rules);
    return this.fault;
  }

  /** Whether one line, worked week after week, keeps these rules. */
  allows(line: Cell[], checks = this.checks): boolean {
    const days = new Days(line, true);
    return checks.every((each) => this.faultUnder(each, days) === 0);
  }

  brokenIn(days: Days, checks = this.checks): RosterRuleName[] {
    return checks.filter((each) => this.faultUnder(each, days) > 0).map(({ check }) => check.name);
  }
}
