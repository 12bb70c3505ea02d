import type { Search } from "../search.js";
import { CostMatrix, solveLap } from "./lap.js";
import type { Links } from "./links.js";
import type { Prices } from "./prices.js";

/** A duty being worked on: rising task numbers. It may break rules. */
export type Draft = number[];

export interface Deal {
  /** The positions to take out of a duty. */
  lift(duty: Draft): [from: number, to: number];
  /** All pieces come from the same layers, so each frame has one place for them all. */
  aligned: boolean;
  /** Up to this much cost is added at random to each pair. */
  noise?: number;
}

/** In new duties. Stands in for the infinite cost of a frame that cannot be driven with its hole unfilled. */
const MUST_FILL = 1e4;
const NO_TASK = -1;
export const EVALUATIONS_PER_EFFORT = 300_000;
const ROWS_BETWEEN_STOP_CHECKS = 64;

/**
 * The step that every procedure shares. Pieces have been lifted out of duties, leaving *frames*; an assignment
 * problem deals them back at least cost. Empty pieces would all be alike, so they are left out, and a pair
 * costs what the piece adds to the frame. That is the same problem as the square one, and far smaller.
 */
export class Dealer {
  private readonly search: Search;
  private readonly prices: Prices;
  private readonly links: Links;
  private readonly matrix = new CostMatrix(0);
  private readonly joined: Int32Array;
  /** By frame: where a piece goes in, and the tasks on either side. */
  private readonly slot: Int32Array;
  private readonly before: Int32Array;
  private readonly after: Int32Array;
  /** By frame: the earliest start and latest end that its spread leaves a piece. */
  private readonly opens: Float64Array;
  private readonly closes: Float64Array;
  private readonly bareCost: Float64Array;

  constructor(search: Search, prices: Prices, links: Links) {
    const size = search.model.day.tasks.length;
    this.search = search;
    this.prices = prices;
    this.links = links;
    this.joined = new Int32Array(size);
    this.slot = new Int32Array(size);
    this.before = new Int32Array(size);
    this.after = new Int32Array(size);
    this.opens = new Float64Array(size);
    this.closes = new Float64Array(size);
    this.bareCost = new Float64Array(size);
  }

  /** If the solve is interrupted, the duties come back unchanged. */
  redeal(duties: Draft[], { lift, aligned, noise = 0 }: Deal): Draft[] {
    const { matrix, search } = this;
    const frames: Draft[] = [];
    const pieces: Draft[] = [];
    for (const duty of duties) {
      const [from, to] = lift(duty);
      if (from < to) pieces.push(duty.slice(from, to));
      if (to - from < duty.length) frames.push(from < to ? duty.toSpliced(from, to - from) : duty);
    }
    // The order settles ties, and moving among equally cheap schedules is what opens later gains.
    search.random.shuffle(frames);
    search.random.shuffle(pieces);
    this.measure(frames);
    matrix.reset(frames.length + pieces.length);
    for (let row = 0; row < pieces.length; row++) {
      if (row % ROWS_BETWEEN_STOP_CHECKS === 0 && search.interruption()) return duties;
      if (row === 0 || !aligned) this.findSlots(frames, pieces[row][0]);
      this.addPairs(frames, pieces[row], noise);
      matrix.add(frames.length + row, this.prices.of(pieces[row]));
      matrix.endRow();
    }
    const columns = solveLap(matrix);
    const filled = new Set(columns);
    if (!columns || frames.some((_, index) => this.bareCost[index] === Infinity && !filled.has(index)))
      return duties;
    for (const [row, column] of columns.entries()) {
      if (column >= frames.length) frames[column] = pieces[row];
      else frames[column] = [...frames[column], ...pieces[row]].sort((a, b) => a - b);
    }
    return frames.filter((duty) => duty !== undefined);
  }

  private measure(frames: Draft[]): void {
    const { start, end, tolls } = this.search.model.day;
    for (const [index, frame] of frames.entries()) {
      this.opens[index] = end[frame[frame.length - 1]] - tolls.most.spread;
      this.closes[index] = start[frame[0]] + tolls.most.spread;
      this.bareCost[index] = this.prices.of(frame);
    }
  }

  private findSlots(frames: Draft[], first: number): void {
    for (const [index, frame] of frames.entries()) {
      const slot = countBelow(frame, first);
      this.slot[index] = slot;
      this.before[index] = slot > 0 ? frame[slot - 1] : NO_TASK;
      this.after[index] = slot < frame.length ? frame[slot] : NO_TASK;
    }
  }

  private addPairs(frames: Draft[], piece: Draft, noise: number): void {
    const { after, before, closes, joined, links, opens, search } = this;
    const first = piece[0];
    const last = piece[piece.length - 1];
    const start = search.model.day.start[first];
    const end = search.model.day.end[last];
    const mustFill = MUST_FILL * this.prices.newDuty;
    let evaluations = 0;
    for (let column = 0; column < frames.length; column++) {
      if (start < opens[column] || end > closes[column]) continue;
      if (before[column] !== NO_TASK && !links.allows(before[column], first)) continue;
      if (after[column] !== NO_TASK && (after[column] < last || !links.allows(last, after[column]))) continue;
      const frame = frames[column];
      const slot = this.slot[column];
      let length = 0;
      for (let k = 0; k < slot; k++) joined[length++] = frame[k];
      for (let k = 0; k < piece.length; k++) joined[length++] = piece[k];
      for (let k = slot; k < frame.length; k++) joined[length++] = frame[k];
      const added = this.prices.of(joined, length) - Math.min(this.bareCost[column], mustFill);
      this.matrix.add(column, noise > 0 ? added + noise * search.random.next() : added);
      evaluations++;
    }
    search.effortSpent += (evaluations + frames.length / 20) / EVALUATIONS_PER_EFFORT;
  }
}

/** How many of a duty's tasks are numbered below `task`. */
export function countBelow(duty: Draft, task: number): number {
  let count = 0;
  while (count < duty.length && duty[count] < task) count++;
  return count;
}
