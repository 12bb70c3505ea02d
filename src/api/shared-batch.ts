import DataLoader from "dataloader";

/** A batch that hangs, on a lost connection say, must not hold up those after it. */
const LONGEST_WAIT_MS = 25;

/**
 * A DataLoader for all requests together. Keys that come while a batch is out go in the next one, so the
 * busier the server, the fewer statements each request costs. Nobody joins a batch that has begun, so a
 * request never reads a row as it was before the request came.
 */
export function sharedBatches<Value>(batch: (keys: string[]) => Promise<Value[]>): DataLoader<string, Value> {
  let running: Promise<unknown> | null = null;

  function schedule(dispatch: () => void): void {
    if (running === null) {
      // After the promise jobs that are already due, as DataLoader's own scheduler does.
      queueMicrotask(() => process.nextTick(dispatch));
      return;
    }
    const ahead = running;
    void new Promise((resolve) => {
      const timer = setTimeout(resolve, LONGEST_WAIT_MS);
      void ahead.then(() => resolve(clearTimeout(timer)));
    }).then(() => process.nextTick(dispatch));
  }

  const loader: DataLoader<string, Value> = new DataLoader(
    (keys) => {
      loader.clearAll();
      const values = batch([...keys]);
      const finish = (): void => {
        if (running === settled) running = null;
      };
      const settled = values.then(finish, finish);
      running = settled;
      return values;
    },
    { batchScheduleFn: schedule },
  );
  return loader;
}
