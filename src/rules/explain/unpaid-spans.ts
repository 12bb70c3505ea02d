import type { Seconds } from "../../timetable/timetable.js";
import type { NightClock } from "../fast/night-clock.js";
import type { Gap, Reading } from "./reading.js";

export interface Span {
  gap: Gap;
  start: Seconds;
  end: Seconds;
}

/** Where in the day the unpaid breaks lie, in order. Unpaid rest goes to night minutes first, then the earliest. */
export function unpaidSpans({ day, duty, gaps }: Reading): Span[] {
  const { flat, night } = day;
  const spans = gaps
    .filter((gap) => gap.isMeal && duty.unpaidMeal > 0)
    .map((gap) => ({ gap, start: gap.before.end, end: gap.before.end + duty.unpaidMeal }));
  if (duty.breaks.unpaidRest === 0) return spans;

  const eligible = gaps
    .filter((gap) => gap.isRest && !gap.isSplit && !gap.isMeal)
    .map((gap) => ({
      gap,
      start: Math.max(gap.before.end, duty.signOn + flat.unpaidEdge),
      end: Math.min(gap.before.end + gap.breakTime, duty.signOff - flat.unpaidEdge),
    }))
    .filter(({ start, end }) => end - start >= flat.restMin)
    .flatMap((span) => cutAtNightfallAndDawn(span, night));
  const atNight = ({ start, end }: Span): number => Math.sign(night.between(start, end));
  let left = duty.breaks.unpaidRest;
  for (const span of eligible.sort((a, b) => atNight(b) - atNight(a))) {
    const length = Math.min(left, span.end - span.start);
    if (length > 0) spans.push({ ...span, end: span.start + length });
    left -= length;
  }
  return joined(spans.sort((a, b) => a.start - b.start));
}

/** Halving finds the edges of the night without knowing of midnight or of clock changes. */
function cutAtNightfallAndDawn(span: Span, night: NightClock): Span[] {
  const dark = night.between(span.start, span.end);
  if (dark === 0 || dark === span.end - span.start) return [span];
  const middle = Math.floor((span.start + span.end) / 2);
  return [
    ...cutAtNightfallAndDawn({ ...span, end: middle }, night),
    ...cutAtNightfallAndDawn({ ...span, start: middle }, night),
  ];
}

function joined(spans: Span[]): Span[] {
  const result: Span[] = [];
  for (const span of spans) {
    const last = result.at(-1);
    if (last?.gap === span.gap && last.end === span.start) last.end = span.end;
    else result.push(span);
  }
  return result;
}
