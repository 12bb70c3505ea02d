import type { Worker } from "node:worker_threads";
import type { ProgressListener } from "../../formats/import-options.js";
import { limitExceeded } from "../../formats/limits.js";
import { startThread } from "../../solver/threads/start-thread.js";
import { InputError } from "../../timetable/input-error.js";
import { type Phrase, say } from "../../timetable/phrase.js";
import type { ReaderMessage, ReadingJob, ReadingResults } from "./reader-protocol.js";

/** For each API process. More files than this wait their turn. */
const READERS_AT_ONCE = 2;
const READER_MEMORY_MB = 2048;
const READING_MINUTES = 15;
/** A used thread is kept this long for the next file. Ending it then gives back the memory that its files took. */
const IDLE_MS = 20_000;

const idle = new Map<Worker, NodeJS.Timeout | undefined>();
const waiting: (() => void)[] = [];
let busy = 0;
let keepOneReady = false;

/** From now on a thread waits for the next file, since starting one takes longer than reading most files. */
export function keepReaderReady(): void {
  keepOneReady = true;
  replenish();
}

function replenish(): void {
  if (!keepOneReady || idle.size > 0) return;
  const thread = newThread();
  thread.unref();
  idle.set(thread, undefined);
}

/** Reads a file off the event loop. The job is made only when its turn comes, so waiting files take no memory. */
export async function readInThread<Job extends ReadingJob>(
  makeJob: () => Promise<Job>,
  onProgress?: ProgressListener,
): Promise<ReadingResults[Job["kind"]]> {
  if (busy < READERS_AT_ONCE) busy++;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    const job = await makeJob();
    return (await runJob(takeThread(), job, onProgress)) as ReadingResults[Job["kind"]];
  } finally {
    const next = waiting.shift();
    if (next) next();
    else busy--;
  }
}

function takeThread(): Worker {
  for (const [thread, timer] of idle) {
    clearTimeout(timer);
    idle.delete(thread);
    thread.ref();
    return thread;
  }
  return newThread();
}

function newThread(): Worker {
  const resourceLimits = { maxOldGenerationSizeMb: READER_MEMORY_MB };
  const thread = startThread(new URL("./reader-thread.js", import.meta.url), undefined, { resourceLimits });
  // A job hears its own thread's error; one that comes between jobs must not bring the server down.
  return thread.on("error", () => idle.delete(thread));
}

function release(thread: Worker): void {
  const retire = (): void => {
    idle.delete(thread);
    void thread.terminate();
    replenish();
  };
  idle.set(thread, setTimeout(retire, IDLE_MS).unref());
  thread.unref();
}

function runJob(thread: Worker, job: ReadingJob, onProgress?: ProgressListener): Promise<unknown> {
  const tooMuch = (what: Phrase): InputError =>
    limitExceeded(
      say(
        "Reading {name} takes more than {what}, which is the limit.",
        "Ler {name} exige mais de {what}, que é o limite.",
        { name: job.file.name, what },
      ),
    );
  return new Promise((resolve, reject) => {
    const detach = (): void => {
      clearTimeout(deadline);
      thread.off("message", onMessage).off("error", onError);
    };
    const onMessage = (message: ReaderMessage): void => {
      if (message.type === "progress") {
        onProgress?.(message.progress);
        return;
      }
      detach();
      release(thread);
      if (message.type === "read") resolve(message.result);
      else reject(new InputError(message.faults));
    };
    const onError = (error: NodeJS.ErrnoException): void => {
      detach();
      void thread.terminate();
      replenish();
      reject(
        error.code === "ERR_WORKER_OUT_OF_MEMORY"
          ? tooMuch(say("{size} MB of memory", "{size} MB de memória", { size: READER_MEMORY_MB }))
          : error,
      );
    };
    const deadline = setTimeout(
      () => onError(tooMuch(say("{minutes} minutes", "{minutes} minutos", { minutes: READING_MINUTES }))),
      READING_MINUTES * 60_000,
    );
    thread.on("message", onMessage).on("error", onError).postMessage(job);
  });
}
