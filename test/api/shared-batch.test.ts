import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { sharedBatches } from "../../src/api/shared-batch.js";

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => void vi.useRealTimers());

const turn = () => new Promise((resolve) => setImmediate(resolve));

function controlled() {
  const batches: { keys: string[]; answer(value: string): void; fail(error: Error): void }[] = [];
  const loader = sharedBatches<string>(
    (keys) =>
      new Promise((resolve, fail) =>
        batches.push({ keys, answer: (value) => resolve(keys.map(() => value)), fail }),
      ),
  );
  return { loader, batches };
}

test("keys that come while a batch is out share the next one, and never get the earlier answer", async () => {
  const { loader, batches } = controlled();
  const early = loader.load("a");
  await turn();
  const late = [loader.load("a")];
  await turn();
  late.push(loader.load("b"), loader.load("a"));
  batches[0].answer("old");
  await turn();
  expect(batches.map(({ keys }) => keys)).toEqual([["a"], ["a", "b"]]);
  batches[1].answer("new");
  expect(await Promise.all([early, ...late])).toEqual(["old", "new", "new", "new"]);
});

test("a batch that hangs or fails does not take the next one with it", async () => {
  const { loader, batches } = controlled();
  const stuck = loader.load("a");
  await turn();
  const next = loader.load("a");
  vi.runAllTimers();
  await turn();
  batches[0].fail(new Error("lost"));
  await expect(stuck).rejects.toThrow("lost");
  batches[1].answer("found");
  expect(await next).toBe("found");
});
