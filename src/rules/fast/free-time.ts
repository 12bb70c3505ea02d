import type { Seconds } from "../../timetable/timetable.js";
import type { TaskFacts } from "./task-facts.js";

/** What the time between two tasks counts as, once travel is taken out. */
export class FreeTime {
  isSplit = false;
  /** When the driver is free: in a split, from signing off to signing on again. */
  from: Seconds = 0;
  to: Seconds = 0;
  /** How much of that counts as a break, and as a meal break. */
  breakTime: Seconds = 0;
  mealTime: Seconds = 0;
  /** What counts towards a driving break. */
  pause: Seconds = 0;

  readFreeTime(before: TaskFacts, after: TaskFacts, travel: Seconds): void {
    const free = after.start - before.end - travel;
    const away = free - before.splitSignOff - after.splitSignOn;
    let time = free - before.loss;
    let counts = before.allowsBreaks;
    if (away >= before.splitMin) {
      this.isSplit = true;
      this.from = before.end + before.splitSignOff;
      this.to = this.from + away;
      time = away;
      counts = 1;
    } else {
      this.isSplit = false;
      this.from = before.end;
      this.to = before.end + free;
    }
    const pause = before.travelIsPause === 1 ? time + travel : time;
    this.breakTime = counts === 1 ? time : 0;
    this.mealTime = before.servesMeals === 1 ? time : 0;
    this.pause = counts === 1 && pause > 0 ? pause : 0;
  }
}
