import type { Model } from "../../model.js";
import { excessOf } from "../../schedule-limits.js";

/** An inequality over duties: the sum of `weights[category]` is at most `room`. */
export interface SideRow {
  weights: Float64Array;
  room: number;
}

/** The category of a column that stands for leaving a task uncovered. No limit counts it. */
export const NO_CATEGORY = -1;

/**
 * The master's rows for limits on the whole schedule. They are soft: a price never passes `ceiling`, so the
 * master has a solution even when the limits cannot be met.
 */
export class LimitPrices {
  readonly rows: SideRow[];
  readonly multipliers: Float64Array;
  /** Multiplier plus penalty times excess. Clamped, it is the row's price. */
  private readonly pressure: Float64Array;
  private readonly model: Model;
  private readonly penalty: number;
  private readonly ceiling: number;
  /** The least price of a duty with 0, 1, and more splits. */
  private readonly leastBySplits = new Float64Array(3);

  constructor(model: Model, rows: SideRow[], penalty: number, ceiling: number) {
    this.model = model;
    this.rows = rows;
    this.penalty = penalty;
    this.ceiling = ceiling;
    this.multipliers = new Float64Array(rows.length);
    this.pressure = new Float64Array(rows.length);
  }

  priceOfRow(row: number): number {
    return Math.max(0, Math.min(this.ceiling, this.pressure[row]));
  }

  /** What the limits add to the reduced cost of a duty. */
  of(category: number): number {
    let price = 0;
    if (category === NO_CATEGORY) return price;
    for (let row = 0; row < this.rows.length; row++)
      price += this.priceOfRow(row) * this.rows[row].weights[category];
    return price;
  }

  least(splits: number): number {
    return this.leastBySplits[Math.min(2, splits)];
  }

  /** How fast a duty's price can rise with its own value, in units of the penalty. */
  curvature(category: number): number {
    let sum = 0;
    if (category !== NO_CATEGORY) for (const { weights } of this.rows) sum += weights[category] ** 2;
    return sum;
  }

  /** Starts again from a master with no duties in it. */
  reset(): void {
    this.rows.forEach(({ room }, row) => {
      this.pressure[row] = this.multipliers[row] - this.penalty * room;
    });
  }

  add(category: number, value: number): void {
    if (category === NO_CATEGORY) return;
    for (let row = 0; row < this.rows.length; row++) {
      this.pressure[row] += this.penalty * value * this.rows[row].weights[category];
    }
  }

  areMetBy(categories: readonly number[]): boolean {
    const left = Float64Array.from(this.rows, ({ weights, room }) =>
      categories.reduce((rest, category) => rest - weights[category], room),
    );
    return excessOf(left) === 0;
  }

  /** Takes a fixed duty out of the room. */
  spend(category: number): void {
    if (category !== NO_CATEGORY) for (const row of this.rows) row.room -= row.weights[category];
  }

  stepMultipliers(step: number): void {
    for (let row = 0; row < this.rows.length; row++) {
      const change = step * (this.priceOfRow(row) - this.multipliers[row]);
      this.multipliers[row] += change;
      this.pressure[row] += change;
    }
  }

  /** The limits' part in the Lagrangian value. */
  value(): number {
    return this.rows.reduce((sum, { room }, row) => sum - this.priceOfRow(row) * room, 0);
  }

  /** Call after the prices change and before `least`. */
  refresh(): void {
    if (this.rows.length === 0) return;
    const { limits } = this.model;
    for (let splits = 0; splits < this.leastBySplits.length; splits++) {
      this.leastBySplits[splits] = Math.min(
        ...limits.categoriesWith(splits).map((category) => this.of(category)),
      );
    }
  }
}
