import type { Model, PricedDuty } from "../model.js";
import type { Search } from "../search.js";
import type { Guide } from "./guide.js";
import type { Allowance } from "./jobs/pace.js";
import type { Part } from "./relaxation.js";

/** This share of what the solve's limits leave to one thread. */
export function allowanceOf({ options }: Search, share: number): Allowance {
  const { timeLimitSeconds = Infinity, effort = Infinity } = options;
  return { seconds: share * timeLimitSeconds, effort: (share * effort) / options.threads };
}

export function uncoveredBy(model: Model, schedule: readonly PricedDuty[]): number[] {
  const covered = new Uint8Array(model.day.tasks.length);
  for (const duty of schedule) for (const task of duty.tasks) covered[task] = 1;
  return model.freeTasks.filter((task) => !covered[task]);
}

/** Some duties of a schedule, with work that it leaves uncovered and the room that its other duties leave. */
export function partOf(
  { model, random }: Search,
  guide: Guide,
  schedule: readonly PricedDuty[],
  duties: readonly PricedDuty[],
): Part {
  const inside = new Set(duties);
  const others = [...model.pinned, ...schedule.filter((duty) => !inside.has(duty))];
  const room = model.limits.room(others);
  const uncovered = random.shuffle(uncoveredBy(model, schedule));
  return {
    duties: duties.map((duty) => duty.tasks),
    uncovered: duties.length === schedule.length ? uncovered : uncovered.slice(0, duties.length),
    duals: guide.duals,
    prices: guide.prices,
    links: [],
    hints: [],
    reserve: guide.reserve,
    room,
    scale: guide.scale,
  };
}
