import type { Day } from "../../rules/fast/day.js";
import { NO_WAY } from "../../rules/fast/measures.js";

const NEVER = 2 ** 30;

/** Says at once whether one task can follow another, so that most pairs never reach the evaluator. */
export class Links {
  private readonly day: Day;
  /** By pair of places: the shortest gap in which a driver gets from one to the other. */
  private readonly leastGap: Int32Array;

  constructor(day: Day) {
    const { travelMode, mealMin } = day.flat;
    const count = day.sites.places.length;
    this.day = day;
    this.leastGap = new Int32Array(count * count).map((_, pair) => {
      const [from, to] = [Math.floor(pair / count), pair % count];
      if (from === to) return 0;
      if (travelMode === "DURING_MEAL_BREAK") return Math.min(mealMin, NEVER);
      return travelMode === "TIMED" && day.sites.travelTime(from, to) !== NO_WAY
        ? day.sites.travelTime(from, to)
        : NEVER;
    });
  }

  /** False only where the evaluator would find an overlap or no way to travel. */
  allows(before: number, after: number): boolean {
    const { start, end, from, to, nextInBlock, sites } = this.day;
    return (
      start[after] - end[before] >= this.leastGap[to[before] * sites.places.length + from[after]] ||
      nextInBlock[before] === after
    );
  }
}
