import { groupBy } from "../../timetable/collections.js";
import { byTime, formatTime } from "../../timetable/time-of-day.js";
import { isDriving, type Seconds, type TripKind } from "../../timetable/timetable.js";
import { type Activity, activityOf, type Interlude, isInterlude } from "../activities.js";
import { spansOutside } from "../complete/loose-work.js";
import type { SourceTrip } from "../source-day.js";
import { wordsIn } from "../text/words.js";
import type { Crews, MatchedEvent } from "./trip-crews.js";

/** TODS lets an event on a trip begin and end a few minutes outside it. */
const SLACK_ROUND_A_TRIP: Seconds = 5 * 60;

/** Its places are the file's own stop ids, or empty where it names none. */
export interface ExtraWork extends SourceTrip {
  duty: string;
  kind: TripKind;
  /** The code of the trip that it is a second driver's share of. */
  doubles?: string;
}

function activityOfEvent(event: MatchedEvent): Activity {
  if (event.driven && !event.doubles) return "OTHER_WORK";
  const named = event.activity ?? (event.trip ? "REVENUE" : "OTHER_WORK");
  if (event.trip)
    return isInterlude(named) || (!isDriving(named) && event.from !== event.to) ? "REVENUE" : named;
  // With no trip, "drive" and "school" are time at the wheel that no timetable describes.
  return named === "REVENUE" ? "ON_DEMAND" : activityOf(named, event, event.block !== "");
}

/** All that the runs list besides the day's trips: work, which becomes trips of its own, and what lies between work. */
export function extraWorkOf({ byTrip, events }: Crews): { work: ExtraWork[]; interludes: Interlude[] } {
  const work: ExtraWork[] = [];
  const interludes: Interlude[] = [];
  for (const [duty, all] of groupBy(events, (event) => event.duty)) {
    const run = all
      .filter(({ start, end }) => end >= start)
      .map((event) => ({ ...event, kind: activityOfEvent(event) }));
    const taken = [...new Set(run.flatMap(({ driven }) => driven ?? []))].flatMap(({ code, end }) =>
      (byTrip.get(code) ?? []).flatMap((takeover, index, crew) =>
        takeover.duty === duty ? [{ start: takeover.time, end: crew[index + 1]?.time ?? end }] : [],
      ),
    );
    // An event may span others, as availability does. The shorter is the more telling, and keeps its time.
    for (const event of run.toSorted((a, b) => a.end - a.start - (b.end - b.start))) {
      const { kind, driven, doubles } = event;
      const spans = spansOutside(event, taken);
      if (isInterlude(kind)) {
        interludes.push(...spans.map((span) => ({ ...span, kind, duty, from: event.from, to: event.to })));
        if (kind !== "LAYOVER") taken.push(...spans);
        continue;
      }
      const isLeftOver = driven && !doubles;
      const isWithin = ({ start, end }: { start: Seconds; end: Seconds }): boolean =>
        !!driven && start >= driven.start && end <= driven.end && end - start > 120;
      for (const span of spans.filter(
        (own) => !isLeftOver || own.end - own.start > SLACK_ROUND_A_TRIP || isWithin(own),
      )) {
        const isWhole = span.start === event.start && span.end === event.end;
        const before = run
          .filter((other) => other.kind !== kind || other.trip !== event.trip || other.start !== event.start)
          .sort(byTime)
          .findLast(({ end }) => end <= span.start);
        const after = run.toSorted(byTime).find(({ start }) => start >= span.end);
        const place = span.start === event.start ? event.from : (before?.to ?? event.to);
        const from = place || before?.to || after?.from || "";
        const name = wordsIn(event.type).join("-").slice(0, 40) || "work";
        work.push({
          ...span,
          code:
            event.trip && !driven
              ? event.trip
              : `${duty.slice(0, 100)}:${doubles ? driven?.code.slice(0, 80) : name}@${formatTime(span.start)}`,
          kind,
          duty,
          doubles: doubles ? driven?.code : undefined,
          block: (!doubles && isDriving(kind) && event.block) || null,
          from,
          to: isWhole || (isDriving(kind) && span.end === event.end) ? event.to || from : from,
          generated: true,
          origin: event.origin,
        });
        taken.push(span);
      }
    }
  }
  return { work: work.sort(byTime), interludes };
}
