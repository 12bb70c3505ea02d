import { FIRM_RULES } from "../../rules/fast/tolls.js";
import { countRules } from "../../rules/rule-names.js";
import type { Model, PricedDuty } from "../model.js";

/**
 * Under a guarantee most duties cost the same. Of equally cheap schedules, the one with less time at work has
 * more room to absorb another duty, so work carries a price too small to outweigh a real difference.
 */
const TIE_BREAK = 1e-4;
/** In new duties: the price of a limit on the whole schedule. */
const LEAST_PRICE_RISE = 0.02;
const HIGHEST_LIMIT_PRICE = 20;

/** What the improvement phase takes a duty to cost: the paper's g and h. */
export class Prices {
  /** The paper's CNJ: the cost of the guarantee, or without one, of an average duty in the first schedule. */
  readonly newDuty: number;
  /** The cost of a minute, on the scale of `newDuty`. It is 1 where cost is pay. */
  readonly minute: number;
  /** The paper's Pen. */
  penalty: number;
  private readonly model: Model;
  /** By limit on the whole schedule: its Lagrange multiplier. */
  private readonly limitPrices: Float64Array;
  /** Added to the penalty, so that breaking a rule never becomes the cheap way to meet a limit. */
  private limitPenalty = 0;

  constructor(model: Model, firstSchedule: readonly PricedDuty[], penalty: number | undefined) {
    const { tariff } = model.day;
    const mean = (read: (duty: PricedDuty) => number): number =>
      firstSchedule.reduce((sum, duty) => sum + read(duty), 0) / firstSchedule.length;
    const work = (duty: PricedDuty): number => {
      model.evaluator.evaluate(duty.tasks);
      return model.evaluator.work;
    };
    const guaranteed = tariff.guarantee > 0 ? tariff.dutyCost + tariff.payRate * tariff.guarantee : 0;
    this.model = model;
    this.newDuty = guaranteed || mean((duty) => duty.cost) || 1;
    this.minute = (60 * this.newDuty) / (tariff.guarantee || mean(work) || 60);
    this.penalty = penalty ?? this.newDuty;
    this.limitPrices = new Float64Array(model.limits.rows.length);
  }

  of(tasks: ArrayLike<number>, length: number = tasks.length): number {
    const { model } = this;
    const { evaluator } = model;
    const cost = evaluator.evaluate(tasks, length);
    if (evaluator.broken & FIRM_RULES) return Infinity;
    const { wishedRules } = model.day.tolls;
    let broken = countRules(evaluator.broken & ~wishedRules);
    let wishes = 0;
    if (evaluator.broken & wishedRules) {
      wishes = model.wishCost(tasks, length);
      if (model.breach > 0) broken = Math.max(1, broken);
    }
    return (
      cost +
      wishes +
      model.departureCost(tasks, length) +
      (this.penalty + this.limitPenalty) * broken +
      model.limits.priceOf(evaluator, tasks[0], this.limitPrices) +
      (TIE_BREAK * this.minute * evaluator.work) / 60
    );
  }

  /** Raises the price of each limit that these duties exceed, and eases the rest. True if any price rose. */
  steerTowardsLimits(duties: readonly PricedDuty[]): boolean {
    const { limits, pinned } = this.model;
    const { limitPrices, newDuty } = this;
    let rose = false;
    limits.room([...pinned, ...duties]).forEach((room, row) => {
      if (room >= 1) limitPrices[row] *= 0.8;
      if (room > -1e-9 || limitPrices[row] > HIGHEST_LIMIT_PRICE * newDuty) return;
      const shareInExcess = -room / Math.max(1, duties.length);
      limitPrices[row] = 1.25 * limitPrices[row] + (LEAST_PRICE_RISE + 2 * shareInExcess) * newDuty;
      rose = true;
    });
    this.limitPenalty = 2 * limitPrices.reduce((sum, price) => sum + price, 0);
    return rose;
  }
}
