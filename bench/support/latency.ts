/** By nearest rank. */
export function quantile(values: number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)];
}

/** The milliseconds that each of `count` calls takes, one after another. */
export async function timeEach(count: number, call: () => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    const start = performance.now();
    await call();
    times.push(performance.now() - start);
  }
  return times;
}

/**
 * Starts calls at a fixed rate, answered or not, and times each from when it was due. Waiting for each answer
 * would let a stalled server hide the calls that it held up.
 */
export async function timeAtRate(
  perSecond: number,
  seconds: number,
  call: () => Promise<unknown>,
): Promise<number[]> {
  const start = performance.now();
  const calls: Promise<number>[] = [];
  for (let index = 0; index < perSecond * seconds; index++) {
    const due = start + (1000 * index) / perSecond;
    const wait = due - performance.now();
    if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
    const timed = call().then(() => performance.now() - due);
    // A failure is thrown below, once all calls are out.
    timed.catch(() => {});
    calls.push(timed);
  }
  return Promise.all(calls);
}

/** Prints a figure against its target. A miss makes the benchmark exit with status 1. */
export function reportTarget(what: string, value: number, limit: number, unit: string): void {
  const met = value <= limit;
  if (!met) process.exitCode = 1;
  const figure = `${value.toFixed(value < 10 ? 2 : 0)} ${unit}`;
  console.log(`${what.padEnd(68)} ${figure.padStart(9)}   ${met ? "within" : "MISSES"} ${limit} ${unit}`);
}
