import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "vitest";
import type { Client, Data } from "../../support/client.js";

/** Goes on shaking until it is stopped. */
export const ENDLESS = { assignment: { shakes: 1_000_000 }, timeLimitSeconds: 600, threads: 1 };

export const START_RUN = `mutation ($input: StartRunInput!) {
  startRun(input: $input) { run { id status } userErrors { code field message } }
}`;

const PROGRESS = `subscription ($id: ID!, $after: Int) {
  runProgress(runId: $id, afterSequence: $after) {
    sequence kind status message lowerBound gap elapsedSeconds totals { cost dutyCount violationCount }
  }
}`;

export async function startRun(client: Client, scenarioId: string, settings = {}): Promise<string> {
  const { startRun } = await client.query(START_RUN, { input: { scenarioId, ...settings } });
  expect(startRun.userErrors).toEqual([]);
  return startRun.run.id;
}

export async function cancelRun(client: Client, id: string) {
  const document = "mutation ($id: ID!) { cancelRun(id: $id) { run { status } userErrors { code field } } }";
  return (await client.query(document, { id })).cancelRun;
}

export async function readRun(client: Client, id: string, fields: string) {
  return (await client.query(`query ($id: ID!) { run(id: $id) { ${fields} } }`, { id })).run;
}

export async function eventually<T>(check: () => T | Promise<T>, what = String(check)) {
  for (const deadline = Date.now() + 80_000; Date.now() < deadline; await sleep(25)) {
    const value = await check();
    if (value) return value;
  }
  throw new Error(`Never true: ${what}`);
}

/** Collects a run's events in the background, over a real socket. */
export function watch(client: Client, id: string, after = 0) {
  const events: Data[] = [];
  const all = (async () => {
    for await (const { runProgress } of client.subscribe(PROGRESS, { id, after })) events.push(runProgress);
    return events;
  })();
  all.catch(() => {});
  const count = (kind: string) => events.filter((event) => event.kind === kind).length;
  const until = (kind: string, times = 1) => eventually(() => count(kind) >= times, `${times} of ${kind}`);
  return { events, all, count, until };
}

/** No holes, no repeats, each improvement cheaper than the one before, and one ending. */
export function expectSoundStream(events: Data[]) {
  expect(events.map((event) => event.sequence)).toEqual(events.map((_, index) => index + 1));
  const costs = events.filter((event) => event.kind === "IMPROVEMENT").map((event) => event.totals.cost);
  expect(costs.length).toBeGreaterThan(0);
  expect(costs).toEqual([...new Set(costs)].sort((a, b) => b - a));
  expect(events.findIndex((event) => event.kind === "FINISHED")).toBe(events.length - 1);
  expect(events.at(-1).totals.cost).toBe(costs.at(-1));
}
