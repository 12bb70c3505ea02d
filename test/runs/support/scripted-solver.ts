// Stands in for the solver on pairedTrips. It joins one more block's trips at each step, and the run's seed
// says what goes wrong.
import { auditSchedule } from "../../../src/rules/audit.js";
import { serveSolver } from "../../../src/runs/solver-thread/serve-solver.js";
import type { Problem, Solution } from "../../../src/solver/problem.js";
import { Script } from "./script.js";

const nap = (ms: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ms);

await serveSolver<Problem, Solution>(({ timetable, rules, warmStart }, { seed }, listener) => {
  const solutionWith = (joined: number): Solution => {
    const duties = timetable.blocks.flatMap((_, index) =>
      index < joined ? [[`am${index}`, `pm${index}`]] : [[`am${index}`], [`pm${index}`]],
    );
    const coded = duties.map((taskCodes, index) => ({ code: String(index), taskCodes }));
    const { cost, paidMinutes, overtimeMinutes } = auditSchedule(timetable, rules, coded).totals;
    return {
      duties,
      cost,
      paidMinutes,
      overtimeMinutes,
      departureCost: 0,
      illegalDutyCount: 0,
      breachCost: 0,
      uncovered: [],
      unmetLimits: [],
    };
  };
  const start = warmStart?.filter((duty) => duty.length === 2).length ?? 0;

  if (seed === Script.FLOODS) {
    const solutions = timetable.blocks.map((_, index) => solutionWith(index + 1));
    const step = { procedure: "PCR", cost: 1, dutyCount: 1, brokenRuleCount: 0, elapsedSeconds: 0 };
    for (let index = 0; index < timetable.blocks.length ** 3; index++)
      listener.onProcedure?.({ ...step, index });
    const best = solutions[solutions.length - 1];
    for (const [index, solution] of solutions.entries()) {
      listener.onImprovement?.(solution);
      listener.onLowerBound?.(best.cost - solutions.length + index + 1);
    }
    return { solution: best, lowerBound: best.cost, stopReason: "OPTIMAL" };
  }

  listener.onImprovement?.(solutionWith(start));
  listener.onImprovement?.(solutionWith(start + 1));
  if (seed === Script.THROWS) throw new Error("Scripted to fail");
  while (seed === Script.NEVER_STOPS || !listener.shouldStop?.()) nap(10);
  return { solution: solutionWith(start + 2), lowerBound: null, stopReason: "CANCELLED" };
});
