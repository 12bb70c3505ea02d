// How long work shares a server: the event loop in short turns, and memory and connections a few jobs at a time.

const TURN_MS = 5;
const waiting: (() => void)[] = [];

function giveTurn(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(giveTurn);
}

/** Each round of the event loop gives one waiter its turn, so many long jobs delay a request no more than one. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    if (waiting.push(resolve) === 1) setImmediate(giveTurn);
  });
}

/** Runs a generator to its end, giving way at its pauses. */
export async function inTurns<Result>(steps: Generator<void, Result>): Promise<Result> {
  for (;;) {
    await nextTurn();
    const turnEnds = performance.now() + TURN_MS;
    do {
      const step = steps.next();
      if (step.done) return step.value;
    } while (performance.now() < turnEnds);
  }
}

/** Runs jobs in the order given, a few at a time. A job must not wait for another in its own lane. */
export type Lane = <Result>(job: () => Promise<Result>) => Promise<Result>;

export function lane(width: number): Lane {
  const queue: (() => void)[] = [];
  let running = 0;
  return async (job) => {
    if (running < width) running++;
    else await new Promise<void>((resolve) => queue.push(resolve));
    try {
      return await job();
    } finally {
      const next = queue.shift();
      if (next) next();
      else running--;
    }
  };
}
