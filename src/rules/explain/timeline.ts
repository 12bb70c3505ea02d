import type { Seconds, Task } from "../../timetable/timetable.js";
import type { Day } from "../fast/day.js";
import { secondsOf } from "../fast/measures.js";
import type { EventKind, TimelineEvent } from "../verdict.js";
import type { Gap, Reading } from "./reading.js";
import { type Span, unpaidSpans } from "./unpaid-spans.js";

export function timelineOf(reading: Reading): TimelineEvent[] {
  const { day, duty, tasks, numbers, gaps } = reading;
  const [first, last] = [tasks[0], tasks[tasks.length - 1]];
  const [home, finish] = [reading.home, reading.finish].map((place) => day.sites.places[place].code);
  const unpaid = unpaidSpans(reading);
  const out = first.start - day.travelOut[numbers[0]];
  const back = last.end + reading.travelBack;
  return [
    event("SIGN_ON", duty.signOn, out, home),
    event("TRAVEL", out, first.start, home, first.from),
    ...eventsOfTask(day, first),
    ...gaps.flatMap((gap) => [...eventsOfGap(day, gap, unpaid), ...eventsOfTask(day, gap.after)]),
    event("TRAVEL", last.end, back, last.to, finish),
    event("SIGN_OFF", back, duty.signOff, finish),
  ]
    .filter(({ start, end, trip }) => end > start || trip !== null)
    .map((each) =>
      each.kind === "TRAVEL" && day.sites.isEstimate(each.from, each.to)
        ? { ...each, estimated: true }
        : each,
    );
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
  return Math.min(
    flat.restMin,
    flat.stretchBreak,
    ...pauses.map((minutes) => secondsOf(minutes)),
    ...flat.windows.map(({ least }) => least),
  );
}

function eventsOfTask(day: Day, task: Task): TimelineEvent[] {
  const events: TimelineEvent[] = [];
  let [time, place] = [task.start, task.from];
  for (const { trip, start, end, from, to } of task.legs) {
    events.push(event("LAYOVER", time, start, place, from), {
      ...event(day.isDriven(trip) ? "DRIVE" : "OTHER_WORK", start, end, from, to),
      trip,
    });
    [time, place] = [end, to];
  }
  events.push(event("LAYOVER", time, task.end, place, task.to));
  for (const each of events) [each.task, each.block] = [task.code, task.block];
  return events;
}

function eventsOfGap(day: Day, gap: Gap, unpaid: Span[]): TimelineEvent[] {
  const { before, after } = gap;
  const isBreak = gap.isMeal || gap.breakTime >= shortestBreak(day);
  const kind = gap.isSplit ? "SPLIT" : isBreak ? "PAID_BREAK" : "LAYOVER";
  const leaves = Math.max(gap.from, gap.to);
  const ends = kind === "LAYOVER" ? leaves : gap.from + gap.breakTime;
  const arrives = Math.min(after.start, leaves + gap.travel);
  const events = [event("SIGN_OFF", before.end, gap.from, before.to)];
  let time = gap.from;
  for (const span of unpaid.filter((each) => each.gap === gap)) {
    events.push(
      event(kind, time, span.start, before.to),
      event("UNPAID_BREAK", span.start, span.end, before.to),
    );
    time = span.end;
  }
  events.push(
    event(kind, time, ends, before.to),
    event("LAYOVER", ends, leaves, before.to),
    event("TRAVEL", leaves, arrives, before.to, after.from),
    event("SIGN_ON", arrives, after.start, after.from),
  );
  return events;
}

/** When counted time passes the first overtime tier. */
export function overtimeStart({ day: { night }, duty }: Reading, timeline: TimelineEvent[]): Seconds | null {
  const { tariff } = duty.terms;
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
