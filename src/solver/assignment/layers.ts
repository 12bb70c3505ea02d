import type { Day } from "../../rules/fast/day.js";

/** Groups rising tasks so that no two in a layer can follow one another. Each layer is a run of `tasks`. */
export function buildLayers(day: Day, tasks: readonly number[]): number[][] {
  const layers: number[][] = [];
  let earliestEnd = -Infinity;
  for (const task of tasks) {
    if (day.start[task] >= earliestEnd) {
      layers.push([]);
      earliestEnd = Infinity;
    }
    layers[layers.length - 1].push(task);
    earliestEnd = Math.min(earliestEnd, day.end[task]);
  }
  return layers;
}
