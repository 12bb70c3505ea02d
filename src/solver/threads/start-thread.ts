import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { Worker, type WorkerOptions } from "node:worker_threads";

const RUNS_FROM_SOURCE = import.meta.url.endsWith(".ts");

/**
 * Starts a module in a worker thread. Name it as an import would, `new URL("./work.js", import.meta.url)`:
 * that finds the built file in dist/, and the TypeScript one under tsx and vitest.
 */
export function startThread(moduleUrl: URL, workerData?: unknown, options: WorkerOptions = {}): Worker {
  // The parent's flags are not passed on: a thread refuses some of them, such as --input-type.
  const settings = { execArgv: [], ...options, workerData };
  if (!RUNS_FROM_SOURCE) return new Worker(moduleUrl, settings);

  // A thread does not inherit its parent's module hooks, so it registers tsx for itself.
  const tsx = pathToFileURL(createRequire(import.meta.url).resolve("tsx/esm/api")).href;
  const source = moduleUrl.href.replace(/\.js$/, ".ts");
  const bootstrap = `
    const { register } = await import(${JSON.stringify(tsx.replace(/\.cjs$/, ".mjs"))});
    register();
    await import(${JSON.stringify(source)});`;
  return new Worker(new URL(`data:text/javascript,${encodeURIComponent(bootstrap)}`), settings);
}
