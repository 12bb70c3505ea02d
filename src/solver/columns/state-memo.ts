import { LABEL } from "./layout.js";

const { LABEL_SIZE, SIGN_ON } = LABEL;
const CAPACITY = 1 << 18;

/** The best balance with which each state was searched. Whole states are compared; a newer one evicts an older. */
export class StateMemo {
  private readonly states = new Int32Array(CAPACITY * LABEL_SIZE);
  private readonly balances = new Float64Array(CAPACITY).fill(Infinity);

  covers(node: number, fields: Int32Array, at: number, balance: number): boolean {
    const entry = entryOf(node, fields, at);
    if (this.balances[entry] > balance + 1e-9 || this.states[entry * LABEL_SIZE] !== node) return false;
    for (let field = SIGN_ON; field < LABEL_SIZE; field++) {
      if (this.states[entry * LABEL_SIZE + field] !== fields[at + field]) return false;
    }
    return true;
  }

  record(node: number, fields: Int32Array, at: number, balance: number): void {
    const entry = entryOf(node, fields, at);
    for (let field = SIGN_ON; field < LABEL_SIZE; field++)
      this.states[entry * LABEL_SIZE + field] = fields[at + field];
    this.states[entry * LABEL_SIZE] = node;
    this.balances[entry] = balance;
  }
}

function entryOf(node: number, fields: Int32Array, at: number): number {
  let hash = node;
  for (let field = SIGN_ON; field < LABEL_SIZE; field++) {
    hash = Math.imul(hash ^ (hash >>> 15) ^ fields[at + field], 0x9e3779b1);
  }
  return (hash >>> 14) & (CAPACITY - 1);
}
