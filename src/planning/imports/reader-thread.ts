import { parentPort } from "node:worker_threads";
import { describeFeed } from "../../formats/gtfs/describe-feed.js";
import { mapFeed } from "../../formats/gtfs/feed-map.js";
import type { ImportProgress } from "../../formats/import-options.js";
import { readDuties } from "../../formats/read-duties.js";
import { readTimetable } from "../../formats/read-timetable.js";
import { readRosterGrid } from "../../formats/roster/read-roster-grid.js";
import { readWeek } from "../../formats/roster/read-week.js";
import { previewTable } from "../../formats/table/preview-table.js";
import { InputError } from "../../timetable/input-error.js";
import type { ReaderMessage, ReadingJob } from "./reader-protocol.js";

const PROGRESS_INTERVAL_MS = 250;

function post(message: ReaderMessage): void {
  parentPort?.postMessage(message);
}

function read(job: ReadingJob): Promise<unknown> {
  if (job.kind === "duties") return readDuties(job.file, job.timetable, job.sheet);
  if (job.kind === "week") return readWeek(job.file);
  if (job.kind === "roster") return readRosterGrid(job.file, job.week);
  if (job.kind === "table") return previewTable(job.file, job.options);
  if (job.kind === "feed") return describeFeed(job.file, job.options);
  if (job.kind === "map") return mapFeed(job.file, job.options);
  let last = { step: "", at: 0 };
  return readTimetable(job.file, job.options, (progress: ImportProgress) => {
    if (progress.step === last.step && performance.now() - last.at < PROGRESS_INTERVAL_MS) return;
    last = { step: progress.step, at: performance.now() };
    post({ type: "progress", progress });
  });
}

parentPort?.on("message", async (job: ReadingJob) => {
  try {
    post({ type: "read", result: await read(job) });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    post({ type: "refused", faults: error.faults });
  }
});
