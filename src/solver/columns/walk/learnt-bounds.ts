import { CLOCK_COUNT, EXACT_CLOCKS } from "./clocks.js";

/** It forgets everything once it holds so many words for each row, within these powers of two. */
const WORDS_PER_ROW = 4096;
const [LEAST_POWER, MOST_POWER] = [20, 24];
const WORDS_PER_BUCKET = 16;
/** Of a bucket's entries, only so many of the newest are looked at. */
const LOOKS = 24;
// An entry is these words, and then the clocks that it names.
const [OLDER, STATE, ORIGIN, BOUND, NAMED, HEAD] = [0, 1, 2, 3, 4, 5];

/**
 * What a walk has learnt about finishing duties: a bound for a row, phase and counted time that beats the table's.
 * Each names the clocks that it rests on, and holds for any duty that is no better off in those.
 */
export class LearntBounds {
  /** After `recall`: the bits of the clocks that its answer rests on. */
  blamed = 0;
  private readonly newest: Int32Array;
  private readonly capacity: number;
  private readonly shift: number;
  private entries = new Float64Array(1 << 14);
  private length = 1;
  private readonly used: number[] = [];

  constructor(rowCount: number) {
    const wanted = Math.ceil(Math.log2(WORDS_PER_ROW * rowCount));
    this.capacity = 2 ** Math.max(LEAST_POWER, Math.min(MOST_POWER, wanted));
    this.newest = new Int32Array(this.capacity / WORDS_PER_BUCKET);
    this.shift = Math.clz32(this.newest.length - 1);
  }

  forget(): void {
    for (const bucket of this.used) this.newest[bucket] = 0;
    this.used.length = 0;
    this.length = 1;
  }

  /** A bound of `wanted` or more if one is known, or else -Infinity. `origin` is when its counted time was zero. */
  recall(state: number, origin: number, clocks: Float64Array, at: number, wanted: number): number {
    const { entries } = this;
    let entry = this.newest[this.bucketOf(state, origin)];
    for (let looks = 0; entry !== 0 && looks < LOOKS; looks++, entry = entries[entry + OLDER]) {
      if (
        entries[entry + BOUND] < wanted ||
        entries[entry + STATE] !== state ||
        entries[entry + ORIGIN] !== origin
      )
        continue;
      let left = entries[entry + NAMED];
      for (let word = entry + HEAD; left !== 0; word++) {
        const bit = left & -left;
        const own = clocks[at + 31 - Math.clz32(bit)];
        if (bit & EXACT_CLOCKS ? own !== entries[word] : own < entries[word]) break;
        left ^= bit;
      }
      if (left !== 0) continue;
      this.blamed = entries[entry + NAMED];
      return entries[entry + BOUND];
    }
    return -Infinity;
  }

  learn(
    state: number,
    origin: number,
    clocks: Float64Array,
    at: number,
    bound: number,
    blamed: number,
  ): void {
    if (this.length + HEAD + CLOCK_COUNT > this.entries.length) {
      if (this.entries.length >= this.capacity) this.forget();
      else {
        const old = this.entries;
        this.entries = new Float64Array(Math.min(4 * old.length, this.capacity));
        this.entries.set(old);
      }
    }
    const { entries, newest } = this;
    const bucket = this.bucketOf(state, origin);
    const entry = this.length;
    if (newest[bucket] === 0) this.used.push(bucket);
    entries[entry + OLDER] = newest[bucket];
    entries[entry + STATE] = state;
    entries[entry + ORIGIN] = origin;
    entries[entry + BOUND] = bound;
    entries[entry + NAMED] = blamed;
    newest[bucket] = entry;
    let word = entry + HEAD;
    for (let left = blamed; left !== 0; left &= left - 1)
      entries[word++] = clocks[at + 31 - Math.clz32(left & -left)];
    this.length = word;
  }

  private bucketOf(state: number, origin: number): number {
    return (Math.imul(state, 0x9e3779b1) + Math.imul(origin | 0, 0x85ebca6b)) >>> this.shift;
  }
}
