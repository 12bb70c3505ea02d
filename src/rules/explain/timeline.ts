import type { Seconds, Task } from "../../timetable/timetable.js";
import type { Day } from "../fast/day.js";
import { secondsOf } from "../fast/measures.js";
import type { EventKind, TimelineEvent } from "../verdict.js";
import type { Gap, Reading } from "./reading.js";
import { type Span, unpaidSpans } from "./unpaid-spans.js";

export function timelineOf(reading: Reading): TimelineEvent[] {
  const { day, duty, tasks, gaps } = reading;
  const [first, last] = [tasks[0], tasks[tasks.length - 1]];
  const unpaid = unpaidSpans(reading);
  const breakFrom = shortestBreak(day);
  const back = last.end + duty.travelBack;
  const finish = duty.travelBack > 0 ? first.from : last.to;
  return [
    event("SIGN_ON", duty.signOn, first.start, first.from),
    ...eventsOfTask(first),
    ...gaps.flatMap((gap) => [...eventsOfGap(gap, unpaid, breakFrom), ...eventsOfTask(gap.after)]),
    event("TRAVEL", last.end, back, last.to, finish),
    event("SIGN_OFF", back, duty.signOff, finish),
  ].filter(({ kind, start, end }) => end > start || kind === "DRIVE");
}

function event(
  kind: EventKind,
  start: Seconds,
  end: Seconds,
  from: string,
  to: string = from,
): TimelineEvent {
  return { kind, start, end, from, to, task: null, block: null, trip: null };
}

/** Free time is a break, not a layover, once it is long enough for some rule to count it as one. */
function shortestBreak({ rules, flat }: Day): Seconds {
  const pauses = (rules.drivingBreak?.patterns ?? []).flatMap((pattern) => pattern.pauseMinutes);
  return Math.min(flat.restMin, flat.stretchBreak, ...pauses.map((minutes) => secondsOf(minutes)));
}

function eventsOfTask(task: Task): TimelineEvent[] {
  const events: TimelineEvent[] = [];
  let [time, place] = [task.start, task.from];
  for (const { trip, start, end, from, to } of task.legs) {
    events.push(event("LAYOVER", time, start, place, from), {
      ...event("DRIVE", start, end, from, to),
      trip,
    });
    [time, place] = [end, to];
  }
  events.push(event("LAYOVER", time, task.end, place, task.to));
  for (const each of events) [each.task, each.block] = [task.code, task.block];
  return events;
}

function eventsOfGap(gap: Gap, unpaid: Span[], breakFrom: Seconds): TimelineEvent[] {
  const { before, after } = gap;
  const leaves = before.end + Math.max(0, gap.free);
  const kind = gap.isSplit ? "SPLIT" : gap.isMeal || gap.free >= breakFrom ? "PAID_BREAK" : "LAYOVER";
  const events: TimelineEvent[] = [];
  let time = before.end;
  for (const span of unpaid.filter((each) => each.gap === gap)) {
    events.push(
      event(kind, time, span.start, before.to),
      event("UNPAID_BREAK", span.start, span.end, before.to),
    );
    time = span.end;
  }
  events.push(
    event(kind, time, leaves, before.to),
    event("TRAVEL", leaves, after.start, before.to, after.from),
  );
  return events;
}

/** When counted time passes the first overtime tier. */
export function overtimeStart({ tariff, night }: Day, timeline: TimelineEvent[]): Seconds | null {
  let left = tariff.overtimeAfter;
  for (const { kind, start, end } of timeline) {
    if (kind === "SPLIT" || kind === "UNPAID_BREAK") continue;
    const countedBy = (time: Seconds): number =>
      time - start + night.between(start, time) * tariff.nightLengthening;
    if (countedBy(end) <= left + 1e-6) {
      left -= countedBy(end);
      continue;
    }
    let [within, past] = [start, end];
    while (past - within > 1) {
      const middle = Math.floor((within + past) / 2);
      if (countedBy(middle) <= left + 1e-6) within = middle;
      else past = middle;
    }
    return within;
  }
  return null;
}
