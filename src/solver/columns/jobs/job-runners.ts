import { MessageChannel, type MessagePort, receiveMessageOnPort, type Worker } from "node:worker_threads";
import type { Search } from "../../search.js";
import { startThread } from "../../threads/start-thread.js";
import type { JobThreadData, JobThreadMessage } from "./job-thread.js";
import type { Assignment } from "./jobs.js";
import { runJob } from "./run-job.js";

const POLL_MILLISECONDS = 20;
/** How long stopped jobs have to hand in what they hold. */
const GRACE_MILLISECONDS = 300;
/** A blocked owner cannot hear that a thread has died, so one this long silent is taken to have. */
const SILENT_SECONDS = 120;

export interface JobSource {
  next(): Assignment;
  isDone(): boolean;
}

/** Runs jobs one after another on this thread, which makes a solve repeatable. */
export function runJobsHere(search: Search, source: JobSource): void {
  while (!source.isDone() && !search.interruption()) {
    const assignment = source.next();
    const spentBefore = search.effortSpent;
    const mustStop = (effort: number): boolean => {
      search.effortSpent = spentBefore + effort;
      return search.interruption() !== null;
    };
    const effort = runJob(search.model, assignment.job, { report: assignment.onFinding, mustStop });
    search.effortSpent = spentBefore + effort;
    search.listener.onJob?.({ thread: 0, kind: assignment.job.kind, effort });
    assignment.onEnd(effort);
  }
}

interface Thread {
  index: number;
  worker: Worker;
  port: MessagePort;
  pulse: Int32Array;
  aliveAt: number;
  isReady: boolean;
  assignment: Assignment | null;
}

/** Runs jobs on worker threads. This one only hands them out, and sleeps between their messages. */
export function runJobsOnThreads(search: Search, source: JobSource): void {
  const doorbell = new Int32Array(new SharedArrayBuffer(4));
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  const threads = Array.from({ length: search.options.threads }, (_, index): Thread => {
    const { port1, port2 } = new MessageChannel();
    const pulse = new Int32Array(new SharedArrayBuffer(4));
    const data: JobThreadData = {
      problem: search.model.problem,
      bends: search.model.bends,
      port: port2,
      doorbell,
      stopFlag,
      pulse,
    };
    const worker = startThread(new URL("./job-thread.js", import.meta.url), data, { transferList: [port2] });
    return {
      index,
      worker,
      port: port1,
      pulse,
      aliveAt: search.elapsedSeconds(),
      isReady: false,
      assignment: null,
    };
  });
  const listen = (): void => {
    const rung = Atomics.load(doorbell, 0);
    const heard = threads.map((thread) => readMessages(search, thread));
    if (!heard.includes(true)) Atomics.wait(doorbell, 0, rung, POLL_MILLISECONDS);
  };
  try {
    while (!source.isDone() && !search.interruption()) {
      for (const thread of threads.filter(({ isReady, assignment }) => isReady && !assignment)) {
        thread.assignment = source.next();
        thread.port.postMessage(thread.assignment.job);
      }
      for (const thread of threads) checkPulse(thread, search.elapsedSeconds());
      listen();
    }
    Atomics.store(stopFlag, 0, 1);
    const deadline = performance.now() + GRACE_MILLISECONDS;
    while (!source.isDone() && threads.some(({ assignment }) => assignment) && performance.now() < deadline)
      listen();
  } finally {
    for (const { worker, port } of threads) {
      port.close();
      void worker.terminate();
    }
  }
}

function checkPulse(thread: Thread, now: number): void {
  if (Atomics.exchange(thread.pulse, 0, 0) !== 0) thread.aliveAt = now;
  if (now - thread.aliveAt > SILENT_SECONDS) {
    throw new Error("A solver thread stopped answering; it may have run out of memory. Try fewer threads.");
  }
}

function readMessages(search: Search, thread: Thread): boolean {
  let heard = false;
  for (
    let received = receiveMessageOnPort(thread.port);
    received;
    received = receiveMessageOnPort(thread.port)
  ) {
    const message = received.message as JobThreadMessage;
    heard = true;
    if ("error" in message) throw message.error;
    if ("isReady" in message) thread.isReady = true;
    if ("finding" in message) thread.assignment?.onFinding(message.finding);
    if ("effort" in message && thread.assignment) {
      search.effortSpent += message.effort;
      search.listener.onJob?.({
        thread: thread.index,
        kind: thread.assignment.job.kind,
        effort: message.effort,
      });
      thread.assignment.onEnd(message.effort);
      thread.assignment = null;
    }
  }
  return heard;
}
