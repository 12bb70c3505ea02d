import { dutyExplainer } from "../../src/rules/explain/explainer.js";
import { parseRules } from "../../src/rules/parse-rules.js";
import type { PayRate } from "../../src/rules/verdict.js";
import { buildTimetable } from "../../src/timetable/build-timetable.js";
import type { TimetableDraft } from "../../src/timetable/draft.js";

export function at(clock: string) {
  const [hours, minutes, seconds = 0] = clock.split(":").map(Number);
  return 3600 * hours + 60 * minutes + seconds;
}

/** Trips written as "06:00-07:30, 08:00-09:00 V2 R7 A>B". They are T1, T2..., on V1 at A and on no route unless they say. */
export function dayOf(trips: string, more: Partial<TimetableDraft> = {}) {
  const drafts = trips.split(", ").map((trip, index) => {
    const [times, ...words] = trip.split(" ");
    const [start, end] = times.split("-").map(at);
    const [from, to] = (words.find((word) => word.includes(">")) ?? "A>A").split(">");
    return {
      code: `T${index + 1}`,
      block: words.find((word) => word.startsWith("V")) ?? "V1",
      route: words.find((word) => word.startsWith("R")),
      start,
      end,
      from,
      to,
    };
  });
  const blocks = more.blocks?.filter(({ code }) => drafts.some(({ block }) => block === code));
  return buildTimetable({ trips: drafts, ...more, blocks });
}

/** The verdict on one duty that holds every trip. */
export function judged(rules: unknown, trips: string, more: Partial<TimetableDraft> = {}, rate?: PayRate) {
  const day = dayOf(trips, more);
  return dutyExplainer(day, parseRules(rules), rate)(day.tasks.map((task) => task.code));
}
