import type { Day } from "../rules/fast/day.js";
import type { Seconds } from "../timetable/timetable.js";

/** By task: how long after its end its driver can surely take no other. */
function pausesAfter(day: Day, tasks: readonly number[]): Seconds[] {
  if (day.hasVehicle.includes(0)) return tasks.map(() => 0);
  return tasks.map((task) => {
    const place = day.to[task];
    const elsewhere =
      day.sites.places.length > 1
        ? day.sites.changeover(place, (place + 1) % day.sites.places.length)
        : Infinity;
    const next = day.nextInBlock[task];
    const onBoard = next < 0 ? Infinity : day.start[next] - day.end[task];
    return Math.max(0, Math.min(day.sites.changeover(place, place), elsewhere, onBoard));
  });
}

/**
 * The most tasks that need a driver each: those under way at one moment, plus those at any further moments
 * that lie more than a spread apart.
 */
function driversAtPeaks(day: Day, tasks: readonly number[]): number {
  const pauses = pausesAfter(day, tasks);
  const starts = Float64Array.from(tasks, (task) => day.start[task]).sort();
  const freedAt = Float64Array.from(tasks, (task, index) => day.end[task] + pauses[index]).sort();
  const signing = Math.min(...day.sites.signOnTime) + Math.min(...day.sites.signOffTime);
  const apart = Math.max(1, day.tolls.most.spread - signing + pauses.reduce((a, b) => Math.max(a, b), 0));
  // A peak may be taken as late as it lasts, to leave room for the one before.
  const moments = Float64Array.from([...starts, ...freedAt.map((time) => time - 1)]).sort();
  const mostUpTo = new Int32Array(moments.length + 1);
  let [started, freed, farBehind] = [0, 0, 0];
  moments.forEach((moment, index) => {
    while (starts[started] <= moment) started++;
    while (freedAt[freed] <= moment) freed++;
    while (moments[farBehind] <= moment - apart) farBehind++;
    mostUpTo[index + 1] = Math.max(mostUpTo[index], mostUpTo[farBehind] + started - freed);
  });
  return mostUpTo[moments.length];
}

/** No legal schedule covers these tasks with fewer duties. */
export function fewestDuties(day: Day, tasks: readonly number[]): number {
  const { tolls, start, end, driving } = day;
  const taskTime = tasks.reduce((sum, task) => sum + end[task] - start[task], 0);
  const drivingTime = tasks.reduce((sum, task) => sum + driving[task], 0);
  const dutiesFor = (time: number, limit: number): number => (limit > 0 ? Math.ceil(time / limit) : 0);
  return Math.max(
    driversAtPeaks(day, tasks),
    dutiesFor(taskTime, Math.min(tolls.most.work, tolls.most.spread)),
    dutiesFor(drivingTime, tolls.most.driving),
  );
}
