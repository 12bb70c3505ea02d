import type { Seconds } from "../../timetable/timetable.js";
import type { Day } from "./day.js";
import { FreeTime } from "./free-time.js";
import { NO_WAY } from "./measures.js";

/** Classes the gap between two tasks. After `read`, the fields describe it. */
export class GapReader extends FreeTime {
  /** FAULT bits. */
  faults = 0;
  /** The driver stays on the vehicle for its next task. */
  stays = false;
  changesVehicle = false;
  travel: Seconds = 0;
  /** The next task starts elsewhere, and the rules give no time for getting there. */
  isStranded = false;
  private readonly day: Day;

  constructor(day: Day) {
    super();
    this.day = day;
  }

  read(beforeTask: number, afterTask: number): void {
    const { facts } = this.day;
    const before = facts[beforeTask];
    const after = facts[afterTask];
    const stays = before.nextInBlock === afterTask;
    const way = stays ? 0 : before.wayTo(after);
    this.stays = stays;
    this.faults = before.faultsBefore(after, way);
    this.changesVehicle = before.changesVehicleFor(after);
    this.isStranded = way === NO_WAY;
    this.travel = Math.max(0, way);
    this.readFreeTime(before, after, this.travel);
  }
}
