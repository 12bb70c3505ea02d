import { excessOf } from "../../schedule-limits.js";
import type { ColumnPool } from "./column-pool.js";

/**
 * The master's rows for limits on the whole schedule. They are soft: a price never passes `ceiling`, so the
 * master has a solution even when the limits cannot be met.
 */
export class LimitPrices {
  readonly count: number;
  /** What the duties still to be chosen may weigh. */
  readonly room: Float64Array;
  readonly multipliers: Float64Array;
  readonly prices: Float64Array;
  penalty: number;
  /** Multiplier plus penalty times excess. Clamped, it is the row's price. */
  private readonly pressure: Float64Array;
  private readonly ceiling: number;

  constructor(room: Float64Array, start: Float64Array, penalty: number, ceiling: number) {
    this.count = room.length;
    this.room = room.slice();
    this.penalty = penalty;
    this.ceiling = ceiling;
    this.multipliers = room.map((_, row) => start[row] ?? 0);
    this.prices = this.multipliers.slice();
    this.pressure = this.multipliers.slice();
  }

  /** What the limits add to the reduced cost of the duty whose weights start at `at`. */
  of(weights: Float64Array, at: number): number {
    let price = 0;
    for (let row = 0; row < this.count; row++) price += this.prices[row] * weights[at + row];
    return price;
  }

  /** How fast a duty's price can rise with its own value, in units of the penalty. */
  curvature(weights: Float64Array, at: number): number {
    let sum = 0;
    for (let row = 0; row < this.count; row++) sum += weights[at + row] ** 2;
    return sum;
  }

  /** Starts again from a master with no duties in it. */
  reset(): void {
    for (let row = 0; row < this.count; row++)
      this.press(row, this.multipliers[row] - this.penalty * this.room[row]);
  }

  add(weights: Float64Array, at: number, value: number): void {
    for (let row = 0; row < this.count; row++)
      this.press(row, this.pressure[row] + this.penalty * value * weights[at + row]);
  }

  areMetBy({ weights }: ColumnPool, columns: readonly number[]): boolean {
    const left = this.room.map((room, row) =>
      columns.reduce((rest, column) => rest - weights[column * this.count + row], room),
    );
    return excessOf(left) === 0;
  }

  /** Takes a fixed duty out of the room. */
  spend({ weights }: ColumnPool, column: number): void {
    for (let row = 0; row < this.count; row++) this.room[row] -= weights[column * this.count + row];
  }

  stepMultipliers(step: number): void {
    for (let row = 0; row < this.count; row++)
      this.move(row, step * (this.prices[row] - this.multipliers[row]));
  }

  /** Moves a row's multiplier as far as it may go, and its price with it. */
  move(row: number, change: number): void {
    const old = this.multipliers[row];
    this.multipliers[row] = Math.max(0, Math.min(this.ceiling, old + change));
    this.press(row, this.pressure[row] + this.multipliers[row] - old);
  }

  /** The limits' part in the Lagrangian value. */
  value(): number {
    return this.room.reduce((sum, room, row) => sum - this.prices[row] * room, 0);
  }

  private press(row: number, pressure: number): void {
    this.pressure[row] = pressure;
    this.prices[row] = Math.max(0, Math.min(this.ceiling, pressure));
  }
}
