import { availableParallelism } from "node:os";
import type { Command } from "commander";
import { limits } from "../../limits.js";
import { numberFrom, wholeNumberFrom } from "./arguments.js";

export const DEFAULT_TIME_LIMIT_SECONDS = 60;
const MAX_THREADS = 256;

export const seconds = numberFrom(0.1, limits.timeLimitSeconds);

/** The options that the solvers of days and of rosters share. */
export function addSearchFlags(command: Command): Command {
  return command
    .option(
      "--time-limit <seconds>",
      `Ctrl-C stops sooner, and keeps the best (default: ${DEFAULT_TIME_LIMIT_SECONDS})`,
      seconds,
    )
    .option(
      "--effort <units>",
      "a limit in work; with --threads 1 the result is repeatable",
      numberFrom(1, 1e9),
    )
    .option("--seed <n>", "of the random choices", wholeNumberFrom(-(2 ** 31), 2 ** 32 - 1), 1)
    .option(
      "--threads <n>",
      "how many to solve on",
      wholeNumberFrom(1, MAX_THREADS),
      Math.min(availableParallelism(), MAX_THREADS),
    );
}
