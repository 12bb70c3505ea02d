import type { RunEventKind, RunStatus } from "../../db/generated/client.js";
import type { CostFunction, Procedure, ProcedureOrder } from "../../solver/assignment/options.js";
import type { Method, StopReason, UnmetLimit } from "../../solver/problem.js";
import { MEAN_LIMITS } from "../compliance/enums.js";
import { describedEnum } from "../described-enum.js";

export const MethodEnum = describedEnum<Method>("Method", "A way of solving.", {
  BEST: "Column generation. It gives the cheapest schedules, and proves a lower bound.",
  ASSIGNMENT: "Successive assignment problems, after Rizzato, Sakiyama, Constantino and Romão.",
});

export const RunStatusEnum = describedEnum<RunStatus>("RunStatus", "Where a run stands.", {
  QUEUED: "Waiting for a worker, for the first time or after an interruption.",
  RUNNING: "Being solved.",
  SUCCEEDED: "Ended by itself. `stopReason` says why.",
  CANCELLED: "Stopped on request. It keeps its best schedule, if it had one.",
  FAILED: "Could not go on. `failure` says why. It keeps its best schedule, if it had one.",
});

export const RunEventKindEnum = describedEnum<RunEventKind>("RunEventKind", "What happened to a run.", {
  QUEUED: "It was stored. Always the first event.",
  STARTED: "A worker took it, for the first time or to resume it.",
  IMPROVEMENT: "A better schedule was stored.",
  LOWER_BOUND: "The lower bound rose.",
  HANDED_BACK: "Its worker shut down in order. It is queued again.",
  WORKER_LOST: "Its worker stopped answering. It is queued again.",
  SOLVER_CRASHED: "The solver threw or ran out of memory. It is queued again.",
  FINISHED: "It succeeded, was cancelled or failed. Always the last event.",
});

export const StopReasonEnum = describedEnum<StopReason>("StopReason", "Why a solver stopped.", {
  OPTIMAL: "It proved that no legal schedule costs less.",
  TARGET_GAP: "It proved its schedule within `targetGapPercent` of the least possible cost.",
  CONVERGED: "The method had nothing more to try.",
  TIME_LIMIT: "Its time was up.",
  EFFORT_LIMIT: "Its effort was spent.",
  CANCELLED: "It was asked to.",
});

export const UnmetLimitKindEnum = describedEnum<UnmetLimit["kind"]>(
  "UnmetLimitKind",
  "A limit on a whole schedule.",
  {
    MAX_DUTIES: "The scenario's cap on duties.",
    DEPOT_MAX_DUTIES: "The scenario's cap on one depot's duties.",
    MIN_COUNT: "The fewest duties of a type or group.",
    MAX_COUNT: "The most duties of a type or group.",
    MIN_SHARE: "The least share of duties of a type or group.",
    MAX_SHARE: "The greatest share of duties of a type or group.",
    ...MEAN_LIMITS,
  },
);

export const ProcedureOrderEnum = describedEnum<ProcedureOrder>(
  "ProcedureOrder",
  "The order of the assignment method's procedures.",
  {
    PKC: "PK(C): cut and recombine, then K-swap with K rising from 1 to 4.",
    PKD: "PK(D): cut and recombine, then K-swap with K falling from 4 to 1.",
    KCP: "K(C)P: K-swap with K rising, then cut and recombine.",
    KDP: "K(D)P: K-swap with K falling, then cut and recombine.",
  },
);

export const CostFunctionEnum = describedEnum<CostFunction>(
  "CostFunction",
  "What the assignment method's construction minimises.",
  { F1: "The paper's f1, which counts overtime.", F2: "The paper's f2, which does not count overtime." },
);

export const ProcedureEnum = describedEnum<Procedure>(
  "Procedure",
  "A way in which the assignment method improves a schedule.",
  {
    PCR: "Cut every duty at one time of day, and recombine the halves at least cost.",
    SWAP_1: "K-swap, reassigning one task at a time.",
    SWAP_2: "K-swap, reassigning two consecutive tasks at a time.",
    SWAP_3: "K-swap, reassigning three consecutive tasks at a time.",
    SWAP_4: "K-swap, reassigning four consecutive tasks at a time.",
    OVERTIME: "A neighbourhood aimed at the duties that have overtime.",
  },
);
