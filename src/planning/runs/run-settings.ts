import { checkLimit } from "../../limits.js";
import type { NewRun } from "../../runs/queue.js";
import { type AssignmentOptions, checkAssignmentOptions } from "../../solver/assignment/options.js";
import type { Method } from "../../solver/problem.js";
import { type Fault, InputError } from "../../timetable/input-error.js";
import { asJson } from "../store.js";

export const DEFAULT_TIME_LIMIT_SECONDS = 60;
export const DEFAULT_SEED = 1;
const MAX_THREADS = 256;

/** How to solve, as a client gives it: null is the same as absent. */
export interface RunSettings {
  method?: Method | null;
  timeLimitSeconds?: number | null;
  effort?: number | null;
  seed?: number | null;
  threads?: number | null;
  assignment?: { [Key in keyof AssignmentOptions]?: AssignmentOptions[Key] | null } | null;
  fromCurrentSchedule?: boolean | null;
  coverAll?: boolean | null;
  targetGapPercent?: number | null;
}

export type CheckedSettings = Omit<NewRun, "scenarioId" | "startScheduleId" | "createdBy">;

/** Checks the settings and fills in the defaults, so that the run's row says all that was done. */
export function checkedSettings(settings: RunSettings): CheckedSettings {
  const { timeLimitSeconds, effort, threads, coverAll, targetGapPercent } = settings;
  const method = settings.method ?? (settings.assignment ? "ASSIGNMENT" : "BEST");
  const faults: Fault[] = [];
  const refuse = (field: string, message: string): void => {
    faults.push({ code: "INVALID_VALUE", message, field: [field] });
  };
  if (timeLimitSeconds != null && timeLimitSeconds < 1) {
    refuse("timeLimitSeconds", `The time limit must be at least 1 second, not ${timeLimitSeconds}.`);
  }
  if (effort != null && !(effort > 0)) refuse("effort", `The effort must be more than 0, not ${effort}.`);
  if (threads != null && (threads < 1 || threads > MAX_THREADS)) {
    refuse("threads", `A run has from 1 to ${MAX_THREADS} threads, not ${threads}.`);
  }
  if (settings.assignment && method !== "ASSIGNMENT") {
    refuse("assignment", `These options are for the method ASSIGNMENT, not ${method}.`);
  }
  if (targetGapPercent != null && !(targetGapPercent >= 0 && targetGapPercent <= 100)) {
    refuse("targetGapPercent", `The target gap is a percentage from 0 to 100, not ${targetGapPercent}.`);
  } else if (targetGapPercent != null && method !== "BEST") {
    refuse("targetGapPercent", `Only the method BEST proves a gap, not ${method}.`);
  }
  if (faults.length > 0) throw new InputError(faults);
  checkLimit("timeLimitSeconds", timeLimitSeconds ?? 0, "seconds for a run", ["timeLimitSeconds"]);

  return {
    method,
    seed: settings.seed ?? DEFAULT_SEED,
    effort,
    // Asking for an effort is asking for a repeatable run, which a clock or a second thread would spoil.
    timeLimitSeconds: timeLimitSeconds ?? (effort == null ? DEFAULT_TIME_LIMIT_SECONDS : null),
    threads: threads ?? (effort == null ? null : 1),
    parameters: asJson({
      ...(method === "ASSIGNMENT" && { assignment: checkedAssignment(settings) }),
      ...(coverAll && { coverAll }),
      ...(targetGapPercent != null && { targetGapPercent }),
    }),
  };
}

function checkedAssignment({ assignment }: RunSettings): AssignmentOptions {
  const options = Object.fromEntries(Object.entries(assignment ?? {}).filter(([, value]) => value != null));
  try {
    checkAssignmentOptions(options);
    return options;
  } catch (error) {
    throw error instanceof InputError ? error.under("assignment") : error;
  }
}
