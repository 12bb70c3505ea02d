import type { ClockChange, Seconds } from "../../timetable/timetable.js";

const DAY = 86_400;

/** Counts the seconds that fall in the night window, by the wall clock. */
export class NightClock {
  private readonly opens: Seconds;
  private readonly length: Seconds;
  private readonly change: ClockChange | null;
  /** A span with no night in it, which holds most duties and spares them the divisions. */
  private readonly lightFrom: Seconds;
  private readonly lightTo: Seconds;

  constructor(nightfall: Seconds, dawn: Seconds, change: ClockChange | null) {
    this.opens = nightfall;
    this.length = (((dawn - this.opens) % DAY) + DAY) % DAY;
    this.change = change;
    this.lightFrom = (this.opens + this.length) % DAY;
    this.lightTo = change === null ? this.lightFrom + DAY - this.length : this.lightFrom;
  }

  between(from: Seconds, to: Seconds): Seconds {
    if (this.length === 0 || (this.lightFrom <= from && from <= to && to <= this.lightTo)) return 0;
    return this.upTo(to) - this.upTo(from);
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
