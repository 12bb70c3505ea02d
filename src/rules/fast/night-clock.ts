import type { ClockChange, Seconds } from "../../timetable/timetable.js";

const DAY = 86_400;

/** Counts the seconds that fall in the night window, by the wall clock. */
export class NightClock {
  private readonly opens: Seconds;
  private readonly length: Seconds;
  private readonly change: ClockChange | null;

  constructor(nightfall: Seconds, dawn: Seconds, change: ClockChange | null) {
    this.opens = nightfall;
    this.length = (((dawn - this.opens) % DAY) + DAY) % DAY;
    this.change = change;
  }

  between(from: Seconds, to: Seconds): Seconds {
    return this.length === 0 ? 0 : this.upTo(to) - this.upTo(from);
  }

  /** Night seconds from an arbitrary origin, so only differences mean anything. */
  upTo(time: Seconds): Seconds {
    const change = this.change;
    if (change === null) return this.upToWall(time);
    if (time <= change.at) return this.upToWall(time + change.offsetBefore);
    const jump =
      this.upToWall(change.at + change.offsetAfter) - this.upToWall(change.at + change.offsetBefore);
    return this.upToWall(time + change.offsetAfter) - jump;
  }

  private upToWall(wall: Seconds): Seconds {
    const nights = Math.floor((wall - this.opens) / DAY);
    return nights * this.length + Math.min(this.length, wall - this.opens - nights * DAY);
  }
}
