import type { Place, Seconds } from "../../timetable/timetable.js";
import { PARTS, ruleUnder } from "../catalogue.js";
import { RULE_BIT, type RuleName } from "../rule-names.js";
import type { Rules } from "../rule-set.js";
import type { Bound } from "../verdict.js";
import { BreakPatterns } from "./break-patterns.js";
import { FAULT, type FaultName, MEASURES, type Measure, NO_WAY, secondsOf } from "./measures.js";
import { Tariff } from "./tariff.js";

export interface FlatRequirement {
  /** Applies to this much work or more. */
  fromWork: Seconds;
  longest: Seconds;
  total: Seconds;
  firstWithin: Seconds;
  conditionForUnpaid: boolean;
}

export interface FlatLimit {
  /** The bit of the rule that a duty past it breaks. */
  rule: number;
  /** Its position in MEASURES. */
  measure: number;
  least: number;
  most: number;
}

function byMeasure(value: number): Record<Measure, number> {
  return Object.fromEntries(MEASURES.map((measure) => [measure, value])) as Record<Measure, number>;
}

/** The index of the first type that fits, or -1. */
export function dutyTypeIndex(
  types: NonNullable<Rules["dutyTypes"]>,
  duty: { signOn: Seconds; signOff: Seconds; work: Seconds; splits: number },
): number {
  const spread = duty.signOff - duty.signOn;
  return types.findIndex(
    (type) =>
      duty.splits >= (type.minSplits ?? 0) &&
      duty.splits <= (type.maxSplits ?? Infinity) &&
      duty.work >= secondsOf(type.minWorkMinutes, -Infinity) &&
      duty.work <= secondsOf(type.maxWorkMinutes) &&
      spread >= secondsOf(type.minSpreadMinutes, -Infinity) &&
      spread <= secondsOf(type.maxSpreadMinutes) &&
      duty.signOn >= secondsOf(type.signOnFromMinute, -Infinity) &&
      duty.signOff <= secondsOf(type.signOffByMinute),
  );
}

/** A rule set in seconds, as its parts fill it in. What is absent stands where it never bites, so hot loops need no cases. */
export class FlatRules {
  travelMode: "TIMED" | "NEVER" | "DURING_MEAL_BREAK" = "TIMED";
  unknownTravel: Seconds = NO_WAY;
  mustReturn = false;
  travelsBack = false;
  singleDepot = false;
  signingAt: (place: Place) => { on: Seconds; off: Seconds } = () => ({ on: 0, off: 0 });
  /** The place is null where the driver travels between the two vehicles. */
  changeoverAt: (place: Place | null) => Seconds = () => 0;

  // Classes of gap, by its free time.
  stretchBreak: Seconds = Infinity;
  splitMin: Seconds = Infinity;
  mealMin: Seconds = Infinity;
  mealMax: Seconds = Infinity;
  restMin: Seconds = Infinity;
  splitsAreRests = false;
  breaks = new BreakPatterns();

  mealOverSpread: Seconds = Infinity;
  mealMaxBefore: Seconds = Infinity;
  mealMaxAfter: Seconds = Infinity;
  mealMaxUnpaid: Seconds = Infinity;
  mealTakesLongest = false;
  requirements: FlatRequirement[] = [];
  unpaidEdge: Seconds = 0;
  /** Zero when rests are paid. */
  unpaidCap: Seconds = 0;
  centredEdge: Seconds = 0;
  centredMin: Seconds = Infinity;
  centredCap: Seconds = 0;

  nightfall: Seconds = 0;
  dawn: Seconds = 0;
  readonly tariff = new Tariff();
  readonly limits: FlatLimit[] = [];
  /** No legal duty passes these. */
  readonly most = byMeasure(Infinity);
  readonly least = byMeasure(0);
  private readonly forbidden: { rule: number; fault: number }[] = [];

  constructor(rules: Rules) {
    this.forbid("OVERLAP", "overlap");
    for (const part of PARTS) {
      const rule = ruleUnder(rules, part);
      if (rule !== undefined) part.flatten?.(rule, this);
    }
  }

  limit(rule: string, measure: Measure, bound: Bound, value: number): void {
    const [least, most] = bound === "AT_MOST" ? [-Infinity, value] : [value, Infinity];
    this.most[measure] = Math.min(this.most[measure], most);
    this.least[measure] = Math.max(this.least[measure], least);
    if (Number.isFinite(value))
      this.limits.push({ rule: RULE_BIT[rule as RuleName], measure: MEASURES.indexOf(measure), least, most });
  }

  forbid(rule: string, fault: FaultName): void {
    this.forbidden.push({ rule: RULE_BIT[rule as RuleName], fault: FAULT[fault] });
  }

  /** The bits of the rules that these FAULT bits break. */
  rulesAgainst(faults: number): number {
    let broken = 0;
    for (const { rule, fault } of this.forbidden) if (faults & fault) broken |= rule;
    return broken;
  }
}
