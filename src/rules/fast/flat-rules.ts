import type { Place, Seconds } from "../../timetable/timetable.js";
import { PARTS, ruleUnder } from "../catalogue.js";
import type { WrittenCondition } from "../define/conditions.js";
import { RULE_BIT, type RuleName } from "../rule-names.js";
import type { Rules } from "../rule-set.js";
import type { Bound } from "../verdict.js";
import { BreakPatterns } from "./break-patterns.js";
import { Condition } from "./condition.js";
import { FAULT, type FaultName, MEASURES, type Measure, NO_WAY } from "./measures.js";
import type { DutyClass } from "./quota.js";
import { Tariff } from "./tariff.js";

/** The rest that is due past so much work, or in a part of a duty that is longer than that. */
export interface RestDue {
  over: Seconds;
  longest: Seconds;
  total: Seconds;
  firstWithin: Seconds;
  conditionForUnpaid: boolean;
}

export interface BreakWindow {
  from: Seconds;
  to: Seconds;
  least: Seconds;
  when: Condition;
}

export interface FlatLimit {
  /** The bit of the rule that a duty past it breaks. */
  rule: number;
  /** What it limits: the position in MEASURES, and the name. */
  measure: number;
  measureName: Measure;
  least: number;
  most: number;
}

/** What a task consists of, for the rules that keep work apart. */
export interface Work {
  routes: string[];
  vehicleKind: string | null;
}

/** Prices are in minutes of cost. `give` and the excess are in minutes, or counted. */
export interface Wish {
  price: number;
  perMinute: number;
  give: number;
}

/** The position of the lowest bit that is set. */
function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}

/** A rule set in seconds, as its parts fill it in. What is absent stands where it never bites, so hot loops need no cases. */
export class FlatRules {
  travelMode: "TIMED" | "NEVER" | "DURING_MEAL_BREAK" = "TIMED";
  unknownTravel: Seconds = NO_WAY;
  mustReturn = false;
  travelsBack = false;
  baseMode: "NONE" | "REQUIRED" | "NEAREST" | "OWN_DEPOT" = "NONE";
  isBase: (place: Place) => boolean = (place) => place.base || place.depot;
  signingAt: (place: Place) => { on: Seconds; off: Seconds } = () => ({ on: 0, off: 0 });
  /** The place is null where the driver travels between the two vehicles. */
  changeoverAt: (place: Place | null) => Seconds = () => 0;
  singleDepot = false;
  singleKind = false;
  /** Two bits for each pair of sides that no duty may join. */
  sidesOf: ((work: Work) => number) | null = null;

  // Classes of gap.
  splitMin: Seconds = Infinity;
  splitSignsOff = false;
  splitsAtBases = false;
  stretchBreak: Seconds = Infinity;
  mealMin: Seconds = Infinity;
  mealMax: Seconds = Infinity;
  restMin: Seconds = Infinity;
  splitsAreRests = false;
  breaks = new BreakPatterns();
  lossAt: (place: Place) => Seconds = () => 0;
  servesMeals: (place: Place) => boolean = () => true;
  breaksNeedFacilities = false;

  /** What a night second adds to the clocks that call for a break. */
  breakLengthening = 0;
  mealOverSpread: Seconds = Infinity;
  mealMaxBefore: Seconds = Infinity;
  mealMaxAfter: Seconds = Infinity;
  mealMaxUnpaid: Seconds = Infinity;
  mealTakesLongest = false;
  requirements: RestDue[] = [];
  partRequirements: RestDue[] = [];
  windows: BreakWindow[] = [];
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
  /** A duty has the first that it meets. */
  types: Condition[] = [];
  readonly classes: DutyClass[] = [];
  /** By the bit of a rule. */
  readonly wishes = new Map<number, Wish>();
  readonly rules: Rules;
  /** By the position of a FAULT bit: the bits of the rules that it breaks. */
  private readonly forbiddenBy = new Int32Array(32);

  constructor(rules: Rules) {
    this.rules = rules;
    this.forbid("OVERLAP", "overlap");
    for (const part of PARTS) {
      const rule = ruleUnder(rules, part);
      if (rule !== undefined) part.flatten?.(rule, this);
    }
  }

  limit(rule: string, measure: Measure, bound: Bound, value: number): void {
    const [least, most] = bound === "AT_MOST" ? [-Infinity, value] : [value, Infinity];
    if (Number.isFinite(value))
      this.limits.push({
        rule: RULE_BIT[rule as RuleName],
        measure: MEASURES.indexOf(measure),
        measureName: measure,
        least,
        most,
      });
  }

  forbid(rule: string, fault: FaultName): void {
    this.forbiddenBy[lowestBit(FAULT[fault])] |= RULE_BIT[rule as RuleName];
  }

  wish(rule: string, wish: Wish): void {
    this.wishes.set(RULE_BIT[rule as RuleName], wish);
  }

  condition(written?: WrittenCondition): Condition {
    return new Condition(
      written,
      this.rules.dutyTypes?.map(({ name }) => name),
    );
  }

  /** The bits of the rules that these FAULT bits break. */
  rulesAgainst(faults: number): number {
    let broken = 0;
    for (let left = faults; left !== 0; left &= left - 1) broken |= this.forbiddenBy[lowestBit(left)];
    return broken;
  }
}
