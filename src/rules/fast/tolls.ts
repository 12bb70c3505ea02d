import { CHECKS } from "../catalogue.js";
import { RULE_BIT } from "../rule-names.js";
import type { FlatLimit, FlatRules, Wish } from "./flat-rules.js";
import { isCount, MEASURES, type Measure } from "./measures.js";

/** What a solver pays to break a rule, where it must cover all work. */
export type BreachPrice = Omit<Wish, "give">;

/** A duty that breaks one of these cannot be driven at all. */
export const FIRM_RULES = CHECKS.reduce(
  (bits, { name, isFirm }) => (isFirm ? bits | RULE_BIT[name] : bits),
  0,
);

/** What it costs to pass a limit: Infinity, unless the rule is a wish or breaches have a price. */
export class Tolls {
  readonly wishedRules: number;
  /** The rules that have a toll. */
  readonly bendableRules: number;
  /** No duty of any type passes these, at any toll. */
  readonly most: Record<Measure, number>;
  readonly least: Record<Measure, number>;
  /** Within these, some type of duty pays no toll. */
  readonly mostFree: Record<Measure, number>;
  readonly leastFree: Record<Measure, number>;
  private readonly flat: FlatRules;
  private readonly terms: FlatRules[];
  private readonly breach: BreachPrice | null;

  /** `terms` are the rules of each type that a duty can have. */
  constructor(flat: FlatRules, terms: FlatRules[], breach: BreachPrice | null) {
    this.flat = flat;
    this.terms = terms;
    this.breach = breach;
    this.wishedRules = [...flat.wishes.keys()].reduce((bits, rule) => bits | rule, 0);
    this.bendableRules = breach ? ~FIRM_RULES : this.wishedRules;
    const loosest = (side: "least" | "most", give: (limit: FlatLimit) => number): Record<Measure, number> => {
      const sign = side === "most" ? 1 : -1;
      const tightest = ({ limits }: FlatRules, measure: number): number =>
        Math.min(
          ...limits
            .filter((limit) => limit.measure === measure)
            .map((limit) => sign * limit[side] + give(limit)),
        );
      const entries = MEASURES.map((measure, index) => [
        measure,
        sign * Math.max(...terms.map((each) => tightest(each, index))),
      ]);
      return Object.fromEntries(entries);
    };
    const give = (limit: FlatLimit): number =>
      breach ? Infinity : (flat.wishes.get(limit.rule)?.give ?? 0) * unitOf(limit);
    this.most = loosest("most", give);
    this.least = loosest("least", give);
    this.mostFree = loosest("most", () => 0);
    this.leastFree = loosest("least", () => 0);
  }

  /** For one failed check of a rule, `excess` minutes or things past its limit. */
  ofRule(rule: number, excess: number): number {
    return this.ofWish(rule, excess) + this.ofBreach(rule, excess);
  }

  ofWish(rule: number, excess: number): number {
    const wish = this.flat.wishes.get(rule);
    return wish ? wish.price + wish.perMinute * excess : 0;
  }

  ofBreach(rule: number, excess: number): number {
    const wish = this.flat.wishes.get(rule);
    if (wish && excess <= wish.give + 1e-9) return 0;
    if (!this.breach || rule & FIRM_RULES) return Infinity;
    return this.breach.price + this.breach.perMinute * (excess - (wish?.give ?? 0));
  }

  ofLimit(limit: FlatLimit, value: number): number {
    const excess = Math.max(value - limit.most, limit.least - value);
    return excess > 0 ? this.ofRule(limit.rule, excess / unitOf(limit)) : 0;
  }

  /** The least that any type of duty pays for so much of a measure, or for one stretch, split or piece so long. */
  ofMeasure(measure: Measure, value: number): number {
    const index = MEASURES.indexOf(measure);
    const isOver = value > this.mostFree[measure];
    let least = Infinity;
    for (const { limits } of this.terms) {
      let toll = 0;
      for (const limit of limits)
        if (limit.measure === index && value > limit.most === isOver) toll += this.ofLimit(limit, value);
      least = Math.min(least, toll);
    }
    return least;
  }

  /** Whether one of these FAULT bits is against a rule that no toll excuses. */
  forbids(faults: number): boolean {
    return (this.flat.rulesAgainst(faults) & ~this.bendableRules) !== 0;
  }
}

function unitOf(limit: FlatLimit): number {
  return isCount(limit.measureName) ? 1 : 60;
}
