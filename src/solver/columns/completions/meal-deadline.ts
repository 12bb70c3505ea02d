import type { Endings } from "./endings.js";
import type { Phases } from "./phases.js";
import type { Tape } from "./tape.js";

/**
 * Bounds the rest of a duty that must sign off within some time of its meal break. That is a second clock, which would
 * square a table. Instead one more phase, the *tail*, holds the best ways to finish within each number of slots, their
 * pay left out; and the bound is the best of those that meet the deadline, each with the least pay for its length.
 */
export class MealDeadline {
  private readonly tape: Tape;
  private readonly endings: Endings;
  private readonly mealPhases: number[];
  /** In a node: the word for tails of no slots. Each word before it allows one slot more. */
  private readonly tailAt: number;
  /** The least that ending costs after a meal break, by slot. Rounding can take a slot off, so it starts a word earlier. */
  private readonly payAt: number;

  constructor(tape: Tape, endings: Endings, phases: Phases) {
    this.tape = tape;
    this.endings = endings;
    this.mealPhases = [...phases.all.keys()].filter((phase) => phases.all[phase].hasMeal);
    this.tailAt = phases.tail * endings.stride + endings.tailSlots;
    this.payAt = tape.reserve(endings.stride + 4) + 1;
  }

  /** A node like this one, for duties that have so many slots left and at most `cells` behind them. */
  tightened(node: number, slotsLeft: number, cells: number): number {
    const { tape, endings } = this;
    if (slotsLeft >= endings.tailSlots) return node;
    const tight = tape.newNode();
    tape.lower(tight, node, 0, 0, 0, cells);
    const bound = Math.min(cells, endings.slots - slotsLeft);
    tape.raise(tight, node + this.tailAt + 1, this.payAt - 1, slotsLeft + 2, bound);
    return tight;
  }

  /** Takes the least pay from the nodes that hold what ending costs. */
  write(cells: Float32Array, endingNodes: Iterable<number>): void {
    const { payAt } = this;
    const { slots, stride } = this.endings;
    cells.fill(Infinity, payAt, payAt + stride);
    for (const node of endingNodes) {
      for (const phase of this.mealPhases) {
        for (let slot = 0, from = node + phase * stride; slot < slots; slot++, from++)
          if (cells[from] < cells[payAt + slot]) cells[payAt + slot] = cells[from];
      }
    }
    cells[payAt - 1] = cells[payAt];
  }

  /**
   * From a node, with `cell` slots behind and so many left. It is -Infinity where the deadline cannot matter, and may
   * be lower than the best when it reaches `enough`.
   */
  bound(cells: Float32Array, node: number, cell: number, slotsLeft: number, enough: number): number {
    if (slotsLeft >= this.endings.tailSlots || cell + slotsLeft >= this.endings.slots) return -Infinity;
    const tail = node + this.tailAt;
    const pay = this.payAt + cell;
    let least = Infinity;
    for (let length = slotsLeft; length >= -1; length--) {
      const ofShorter = cells[tail - length] + cells[pay - 1];
      if (ofShorter >= least) break;
      if (ofShorter >= enough) return ofShorter;
      least = Math.min(least, cells[tail - length] + cells[pay + length]);
    }
    return least;
  }
}
