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
 * Added to a step, these name its other lists of moves. A window's node has cells only for the phases that its step
 * leads to. The plain list takes the step between whole nodes, and FROM_WINDOW takes it into a window; the last two
 * stay in each phase, and make a window of a departure or of a smaller window.
 */
export const LIST = {
  FROM_WINDOW: STEP_COUNT,
  OPEN_WINDOW: 2 * STEP_COUNT,
  JOIN_WINDOWS: 3 * STEP_COUNT,
} as const;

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
  /** For each list, the pairs of places in a target and its source that it joins. */
  readonly moves: Int32Array;
  /** The bytes from one list of moves to the next. */
  readonly listSize: number;
  /** By phase times twice STEP_COUNT plus a list that takes a step: the word of its source where that leads. */
  readonly landing: Int32Array;
  /** One more list, which stays in each phase that has had its meal break. */
  private readonly mealList = 4 * STEP_COUNT;
  private readonly moveCounts: number[] = [];
  private readonly slots: number;
  private readonly stride: number;

  constructor({ all, next }: Phases, { slots, stride }: Endings) {
    const listLength = 2 * all.length + 2;
    this.slots = slots;
    this.stride = stride;
    this.nodeSize = all.length * stride;
    this.listSize = 4 * listLength;
    this.moves = new Int32Array((this.mealList + 1) * listLength).fill(-1);
    this.moves.set(
      all.flatMap(({ hasMeal }, phase) => (hasMeal ? [4 * phase * stride, 4 * phase * stride] : [])),
      this.mealList * listLength,
    );
    this.landing = new Int32Array(2 * STEP_COUNT * all.length);
    for (let step = 0; step < STEP_COUNT; step++) {
      const taken = all
        .map((_, phase) => [phase, next[phase * STEP_COUNT + step]])
        .filter(([, after]) => after >= 0);
      if (taken.length === 0) continue;
      const reached = [...new Set(taken.map(([, after]) => after))];
      const lists = [
        taken,
        taken.map(([phase, after]) => [phase, reached.indexOf(after)]),
        reached.map((phase, place) => [place, phase]),
        reached.map((_, place) => [place, place]),
      ];
      lists.forEach((pairs, kind) => {
        const list = kind * STEP_COUNT + step;
        this.moves.set(
          pairs.flat().map((place) => 4 * place * stride),
          list * listLength,
        );
        this.moveCounts[list] = pairs.length;
        if (list >= LIST.OPEN_WINDOW) return;
        for (const [phase, place] of pairs) this.landing[phase * 2 * STEP_COUNT + list] = place * stride;
      });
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

  /** So many words among the nodes, which no operation writes. */
  reserve(size: number): number {
    this.endOfNodes += size;
    return this.endOfNodes - size;
  }

  /** A node that starts each run with Infinity in every cell. */
  newNode(size: number = this.nodeSize): number {
    const node = this.reserve(size);
    const op = this.append(4 * node, 0, Infinity, 0);
    this.ints[op + BYTES] = 4 * size;
    this.work += size / 4;
    return node;
  }

  newWindow(step: number): number {
    return this.newNode(this.moveCounts[LIST.JOIN_WINDOWS + step] * this.stride);
  }

  /**
   * Lowers the first `cells` of each phase of `target` to `cost` plus the cell of `source` that is `shift` on.
   * `list` is a step, plus perhaps one of LIST. Gives the operation, or NOTHING if it is out of range.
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

  /**
   * Raises each of the first `cells` of the phases that a meal break leads to. Cell `c` rises to the least sum of the
   * words `falling - k` and `rising + c + k`, for `k` below `count`.
   */
  raise(target: number, falling: number, rising: number, count: number, cells: number): void {
    const op = this.append(4 * target, this.mealList, 0, count);
    this.ints[op + SOURCE] = -4 * falling;
    this.ints[op + COST] = 4 * rising;
    this.ints[op + BYTES] = 16 * Math.ceil(cells / 4);
    this.work += (count * cells) / 8;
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
