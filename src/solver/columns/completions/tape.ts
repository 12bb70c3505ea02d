import type { Endings } from "./endings.js";
import { type Phases, STEP_COUNT } from "./phases.js";

/**
 * The words of an operation. The kernel reads the first five, where addresses and sizes are in bytes. Hot modules
 * destructure this into constants of their own, which V8 folds into machine code.
 */
export const OP = {
  TARGET: 0,
  SOURCE: 1,
  BYTES: 2,
  COST: 3,
  MOVES: 4,
  /** The slots that it adds to a duty's clock. */
  SHIFT: 5,
  /** What a walk finds behind it: a row twice, or the first and last of some departures, the last inverted if the wait is unpaid. Else NOTHING. */
  FIRST: 6,
  LAST: 7,
  OP_SIZE: 8,
} as const;
const { TARGET, SOURCE, BYTES, COST, MOVES, SHIFT, FIRST, LAST, OP_SIZE } = OP;

export const NOTHING = -1;

/**
 * A program for the kernel. Its memory holds the lists of moves, then the nodes, then the operations. A node is
 * named by its first word, and has a cell for each phase and slot.
 */
export class Tape {
  static readonly OP_SIZE = OP_SIZE;
  ints = new Int32Array(1024 * OP_SIZE);
  floats = new Float32Array(this.ints.buffer);
  /** In words. An operation is named by its first. */
  length = 0;
  /** The first word after the nodes. */
  endOfNodes: number;
  /** Vectors of four cells that one run visits. */
  work = 0;
  readonly nodeSize: number;
  /** For each step, the pairs of phases that it joins; then for each step again, only those that it leads to. */
  readonly moves: Int32Array;
  /** The bytes from one list of moves to the next. */
  readonly listSize: number;
  private readonly moveCounts: number[] = [];
  private readonly slots: number;

  constructor({ all, next }: Phases, { slots, stride }: Endings) {
    const listLength = 2 * all.length + 2;
    this.slots = slots;
    this.nodeSize = all.length * stride;
    this.listSize = 4 * listLength;
    this.moves = new Int32Array(2 * STEP_COUNT * listLength).fill(-1);
    for (let list = 0; list < 2 * STEP_COUNT; list++) {
      const joined = all.map((_, phase) => [phase, next[phase * STEP_COUNT + (list % STEP_COUNT)]]);
      const possible = joined.filter(([, after]) => after >= 0);
      const reached = [...new Set(possible.map(([, after]) => after))].map((phase) => [phase, phase]);
      const pairs = list < STEP_COUNT ? possible : reached;
      this.moves.set(
        pairs.flat().map((phase) => 4 * phase * stride),
        list * listLength,
      );
      this.moveCounts.push(pairs.length);
    }
    this.endOfNodes = this.moves.length;
  }

  get count(): number {
    return this.length / OP_SIZE;
  }

  /** Whether any duty can take this step. */
  allows(step: number): boolean {
    return this.moveCounts[step] > 0;
  }

  /** A node that starts each run with Infinity in every cell. */
  newNode(): number {
    const node = this.endOfNodes;
    this.endOfNodes += this.nodeSize;
    const op = this.append(4 * node, 0, Infinity, 0);
    this.ints[op + SOURCE] = 0;
    this.work += this.nodeSize / 4;
    return node;
  }

  /**
   * Lowers the first `cells` of each phase of `target` to `cost` plus the cell of `source` that is `shift` on.
   * `list` is a step, or STEP_COUNT more for its second list. Gives the operation, or NOTHING if it is out of range.
   */
  lower(target: number, source: number, shift: number, cost: number, list: number, cells: number): number {
    if (shift >= this.slots) return NOTHING;
    if (shift < 0) {
      // A clock cannot run below zero, so the first cells all take the source's first.
      for (let cell = 0; cell < -shift; cell++)
        this.aim(this.append(4 * (target + cell), list, cost, 0), source, 0, 1);
    }
    const op = this.append(4 * (target + Math.max(0, -shift)), list, cost, shift);
    this.aim(op, source, Math.max(0, shift), Math.min(cells, this.slots + Math.min(0, shift)));
    this.work += this.moveCounts[list] * (this.ints[op + BYTES] / 16 + 2);
    return op;
  }

  /** Gives an operation its source, in this copy of the tape or (with `ints`) in another. */
  aim(op: number, source: number, shift: number, cells: number, ints: Int32Array = this.ints): void {
    ints[op + SOURCE] = 4 * (source + shift);
    ints[op + BYTES] = 16 * Math.max(0, Math.ceil(Math.min(cells, this.slots - shift) / 4));
  }

  label(op: number, first: number, last: number): void {
    if (op === NOTHING) return;
    this.ints[op + FIRST] = first;
    this.ints[op + LAST] = last;
  }

  private append(target: number, list: number, cost: number, shift: number): number {
    if (this.length === this.ints.length) {
      const old = this.ints;
      this.ints = new Int32Array(2 * old.length);
      this.ints.set(old);
      this.floats = new Float32Array(this.ints.buffer);
    }
    const op = this.length;
    this.length += OP_SIZE;
    this.ints[op + TARGET] = target;
    this.floats[op + COST] = cost;
    this.ints[op + MOVES] = list * this.listSize;
    this.ints[op + SHIFT] = shift;
    this.ints[op + FIRST] = NOTHING;
    return op;
  }
}
