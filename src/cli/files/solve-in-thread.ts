import type { SolverJob, SolverResult } from "../../runs/solver-thread/protocol.js";
import { startSolver } from "../../runs/solver-thread/start-solver.js";
import type { Problem, Solution, SolveOptions, SolveResult, StopReason } from "../../solver/problem.js";
import { InputError } from "../../timetable/input-error.js";
import { formatNumber, StatusLine } from "./terminal.js";

const REDRAW_MS = 200;
/** How long the solver has to hand in its best after Ctrl-C, before the last one it announced is taken. */
const GRACE_MS = 3000;
const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

export const STOP_REASONS: Record<StopReason, string> = {
  OPTIMAL: "Proven optimal.",
  TARGET_GAP: "Stopped at the target gap.",
  CONVERGED: "The method found nothing better.",
  TIME_LIMIT: "Stopped at the time limit.",
  EFFORT_LIMIT: "Stopped at the effort limit.",
  CANCELLED: "Stopped on request.",
};

export function gapText(cost: number, lowerBound: number): string {
  return `${(cost > 0 ? (100 * Math.max(0, cost - lowerBound)) / cost : 0).toFixed(2)}%`;
}

/** Ctrl-C also cuts short the solves that a command has yet to start. */
let interrupted = false;
let stopCurrent = (): void => {};

function interrupt(): void {
  interrupted = true;
  stopCurrent();
}

export function solveInThread(problem: Problem, options: SolveOptions): Promise<SolveResult> {
  return runInThread<Solution>(
    { solver: "schedule", problem, options },
    ({ duties }) => `${duties.length} duties`,
  );
}

/** Solves on another thread, so that this one can draw the progress line and hear Ctrl-C. */
export async function runInThread<Found extends { cost: number }>(
  job: SolverJob,
  sizeOf: (solution: Found) => string,
): Promise<SolverResult<Found>> {
  const best: { solution?: Found; lowerBound: number | null } = { lowerBound: null };
  const solver = startSolver<Found>(
    job,
    (progress) => {
      if (progress.type === "lowerBound") best.lowerBound = progress.lowerBound;
      if (progress.type !== "improvement") return;
      best.solution = progress.solution;
      if (interrupted) solver.stop(GRACE_MS);
    },
    {},
  );
  // The first schedule comes at once, so an early Ctrl-C waits for it rather than leave nothing.
  stopCurrent = () => solver.stop(best.solution ? GRACE_MS : 10 * GRACE_MS);
  for (const signal of STOP_SIGNALS) process.off(signal, interrupt).on(signal, interrupt);

  const status = new StatusLine();
  const startedAt = performance.now();
  const redraw = setInterval(() => {
    const { solution, lowerBound } = best;
    const parts = [
      `${((performance.now() - startedAt) / 1000).toFixed(0)} s`,
      solution ? `${sizeOf(solution)}, cost ${formatNumber(solution.cost)}` : "starting",
      solution && lowerBound !== null ? `gap ${gapText(solution.cost, lowerBound)}` : "",
      interrupted ? "stopping" : "Ctrl-C keeps the best",
    ];
    status.show(parts.filter(Boolean).join(" | "));
  }, REDRAW_MS);

  const outcome = await solver.outcome;
  clearInterval(redraw);
  status.clear();
  // The signal handlers stay: a terminal and npm each pass on the same Ctrl-C, and the result is yet to be written.
  if (outcome.type === "solved") return outcome.result;
  if (outcome.type === "refused") throw new InputError({ code: "CANNOT_SOLVE", message: outcome.reason });
  if (outcome.type === "crashed") throw outcome.error ?? new Error(outcome.reason);
  if (!best.solution) throw new Error("The solver was stopped before it had a result.");
  return { solution: best.solution, lowerBound: best.lowerBound, stopReason: "CANCELLED" };
}
