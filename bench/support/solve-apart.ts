import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { check } from "./claims.js";
import type { Moment, SolverRequest, SolverResult } from "./solver-run.js";

export async function node(...args: string[]): Promise<string> {
  return (await promisify(execFile)(process.execPath, args, { maxBuffer: 2 ** 28 })).stdout;
}

/** Each solve has a process of its own, so that peak memory and warm-up are its own too. */
export async function solveApart(request: SolverRequest): Promise<SolverResult> {
  const script = fileURLToPath(import.meta.resolve("./solver-run.js"));
  const result: SolverResult = JSON.parse(await node(...process.execArgv, script, JSON.stringify(request)));
  if (!result.audited.legal) {
    const { uncovered, unmetLimits } = result.solution;
    const shortfall = `${uncovered.length} tasks uncovered, ${unmetLimits.length} limits unmet`;
    if (request.built) console.log(`The earlier release fails the audit of ${request.file} (${shortfall}).`);
    else check(`the schedule for ${request.file} is legal and complete (${shortfall})`, false);
  }
  return result;
}

export const stateAt = ({ history }: SolverResult, seconds: number): Moment =>
  history.findLast((moment) => moment.seconds <= seconds) ?? {
    seconds,
    cost: Infinity,
    isFeasible: false,
    bound: 0,
  };

/** In percent of the cost. */
export const provenGap = ({ cost, bound }: Moment): number => 100 * (1 - bound / cost);
