import { type MessagePort, workerData } from "node:worker_threads";
import { Model } from "../../model.js";
import type { Problem } from "../../problem.js";
import type { Finding, Job } from "./jobs.js";
import { runJob } from "./run-job.js";

export interface JobThreadData {
  problem: Problem;
  bends: boolean;
  port: MessagePort;
  /** Counts messages to the owner, who sleeps on it. */
  doorbell: Int32Array;
  /** Not zero once jobs must stop. */
  stopFlag: Int32Array;
  /** Set whenever the thread shows that it lives; the owner clears it. */
  pulse: Int32Array;
}

export type JobThreadMessage =
  { finding: Finding } | { effort: number } | { isReady: true } | { error: unknown };

const { problem, bends, port, doorbell, stopFlag, pulse } = workerData as JobThreadData;

function send(message: JobThreadMessage): void {
  port.postMessage(message);
  Atomics.add(doorbell, 0, 1);
  Atomics.notify(doorbell, 0);
}

function mustStop(): boolean {
  Atomics.store(pulse, 0, 1);
  return Atomics.load(stopFlag, 0) !== 0;
}

const model = new Model(problem, bends);
port.on("message", (job: Job) => {
  try {
    const report = (finding: Finding): void => send({ finding });
    send({ effort: runJob(model, job, { report, mustStop }) });
  } catch (error) {
    send({ error });
  }
});
send({ isReady: true });
