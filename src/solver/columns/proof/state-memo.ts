import { LABEL } from "../pricing/layout.js";

const { LABEL_SIZE, SIGN_ON } = LABEL;
const MOST_ENTRIES = 1 << 18;

/** The best balance with which each state was searched. Whole states are compared; a newer one evicts an older. */
export class StateMemo {
  private readonly states: Int32Array;
  private readonly balances: Float64Array;

  constructor(rowCount: number) {
    const entries = Math.min(MOST_ENTRIES, 1 + 4 * rowCount ** 2);
    this.states = new Int32Array(entries * LABEL_SIZE);
    this.balances = new Float64Array(entries).fill(Infinity);
  }

  covers(node: number, fields: Int32Array, at: number, balance: number): boolean {
    const entry = hashOf(node, fields, at) % this.balances.length;
    if (this.balances[entry] > balance + 1e-9 || this.states[entry * LABEL_SIZE] !== node) return false;
    for (let field = SIGN_ON; field < LABEL_SIZE; field++) {
      if (this.states[entry * LABEL_SIZE + field] !== fields[at + field]) return false;
    }
    return true;
  }

  record(node: number, fields: Int32Array, at: number, balance: number): void {
    const entry = hashOf(node, fields, at) % this.balances.length;
    for (let field = SIGN_ON; field < LABEL_SIZE; field++)
      this.states[entry * LABEL_SIZE + field] = fields[at + field];
    this.states[entry * LABEL_SIZE] = node;
    this.balances[entry] = balance;
  }
}

function hashOf(node: number, fields: Int32Array, at: number): number {
  let hash = node;
  for (let field = SIGN_ON; field < LABEL_SIZE; field++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ fields[at + field], 0x9e3779b1);
  }
  return hash >>> 8;
}
