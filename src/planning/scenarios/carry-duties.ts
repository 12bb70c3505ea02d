import type { DutyToAudit } from "../../rules/audit-report.js";
import { holdersOf } from "../../rules/pieces.js";
import { BlockWork } from "../../timetable/block-work.js";
import { groupBy } from "../../timetable/collections.js";
import { byTime } from "../../timetable/time-of-day.js";
import type { Task, Timetable } from "../../timetable/timetable.js";
import { isAddedEmptyTrip } from "../../timetable/timetable-counts.js";

/**
 * The same duties in another version of their timetable, whose blocks may be cut elsewhere. A task goes to the duty
 * that drove most of its trips, and one of added empty trips alone goes with the work that it serves.
 */
export function carryDuties(duties: DutyToAudit[], from: Timetable, to: Timetable): DutyToAudit[] {
  const holders = holdersOf(duties);
  const driven = groupBy(
    from.tasks.flatMap(({ code, legs }) => legs.map((leg) => ({ ...leg, duty: holders.get(code) }))),
    ({ trip }) => trip,
  );
  const added = new Map(to.trips.filter(isAddedEmptyTrip).map(({ code, kind }) => [code, kind]));
  const isEmpty = ({ legs }: Task): boolean => legs.every(({ trip }) => added.has(trip));

  function driverOf({ legs }: Task): DutyToAudit | undefined {
    const shares = new Map<DutyToAudit | undefined, number>();
    for (const leg of legs.filter(({ trip }) => !added.has(trip))) {
      for (const { start, end, duty } of driven.get(leg.trip) ?? []) {
        const seconds = Math.min(end, leg.end) - Math.max(start, leg.start);
        if (seconds > 0 || start === leg.start) shares.set(duty, (shares.get(duty) ?? 0) + seconds);
      }
    }
    return [...shares].sort(([, a], [, b]) => b - a)[0]?.[0];
  }

  const work = BlockWork.of(to);
  function served(task: Task): Task | undefined {
    const step = added.get(task.legs[0].trip) === "PULL_OUT" ? "after" : "before";
    let other: Task | undefined = task;
    while (other && isEmpty(other)) other = work[step](other);
    return other;
  }

  const tasksOf = groupBy(to.tasks.toSorted(byTime), (task) => {
    const own = served(task);
    return own && driverOf(own);
  });
  return duties.flatMap((duty) => {
    const tasks = tasksOf.get(duty);
    return tasks ? { code: duty.code, taskCodes: tasks.map(({ code }) => code) } : [];
  });
}
