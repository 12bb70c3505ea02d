import type { Day } from "../../src/rules/fast/day.js";
import { DutyEvaluator } from "../../src/rules/fast/duty-evaluator.js";
import { RULE_BIT } from "../../src/rules/rule-names.js";
import { Random } from "../../src/solver/random.js";

const PARENTS = 500;
const TRIES_FOR_EACH = 20;
/** Minutes to let pass before the next task: mostly none, else about a pause, a meal or a split. */
const WAITS = [0, 0, 0, 0, 0, 0, 0, 0, 10, 25, 85, 175];
const IMPOSSIBLE = RULE_BIT.OVERLAP | RULE_BIT.TRAVEL | RULE_BIT.CHANGEOVER;

/**
 * Up to `count` distinct duties, bred from the legal ones found so far by growing, cutting and crossing.
 * That keeps them near the limits, on both sides, where two checkers are likeliest to differ.
 */
export function* recombinedDuties(day: Day, count: number, seed: number): Generator<number[]> {
  const random = new Random(seed);
  const evaluator = new DutyEvaluator(day);
  const taskCount = day.tasks.length;
  const anyTask = (): number => random.below(taskCount);
  const parents = Array.from({ length: PARENTS }, () => [anyTask()]);

  const grown = (duty: number[]): number[] => {
    const last = duty[duty.length - 1];
    const ready = day.end[last] + 60 * WAITS[random.below(WAITS.length)];
    for (let next = last + 1; next < taskCount; next++) {
      if (day.start[next] < ready || random.below(3) === 0) continue;
      evaluator.evaluate([last, next]);
      if ((evaluator.broken & IMPOSSIBLE) === 0) return [...duty, next];
    }
    return duty;
  };
  const alongBlock = (duty: number[]): number[] => {
    const longer = [...duty];
    for (let left = 1 + random.below(6); left > 0; left--) {
      const next = day.nextInBlock[longer[longer.length - 1]];
      if (next >= 0) longer.push(next);
    }
    return longer;
  };
  const crossed = (duty: number[]): number[] => {
    const head = duty.slice(0, 1 + random.below(duty.length));
    const free = day.end[head[head.length - 1]];
    return [...head, ...parents[random.below(PARENTS)].filter((task) => day.start[task] >= free)];
  };
  const shortened = (duty: number[]): number[] => duty.toSpliced(random.below(duty.length), 1);
  const withAnyTask = (duty: number[]): number[] => [...duty, anyTask()];
  const afresh = (): number[] => grown([anyTask()]);
  const changes = [
    grown,
    grown,
    grown,
    grown,
    alongBlock,
    alongBlock,
    crossed,
    crossed,
    shortened,
    withAnyTask,
  ];

  const seen = new Set<string>();
  for (let tries = 0; seen.size < count && tries < TRIES_FOR_EACH * count; tries++) {
    const slot = random.below(PARENTS);
    const change = random.below(40) === 0 ? afresh : changes[random.below(changes.length)];
    const duty = [...new Set(change(parents[slot]))].sort((a, b) => a - b);
    if (duty.length === 0 || seen.has(`${duty}`)) continue;
    seen.add(`${duty}`);
    evaluator.evaluate(duty);
    // A duty that lacks only a break may gain one, and so may breed too.
    const mayBreed =
      evaluator.broken === 0 || ((evaluator.broken & IMPOSSIBLE) === 0 && random.below(10) === 0);
    if (mayBreed) parents[slot] = duty;
    yield duty;
  }
}
