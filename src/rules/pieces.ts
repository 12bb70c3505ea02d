import { BlockWork } from "../timetable/block-work.js";
import type { Phrase } from "../timetable/phrase.js";
import { hasVehicle, type Seconds, type Task, type Timetable } from "../timetable/timetable.js";
import type { DutyVerdict } from "./verdict.js";

/** A duty's spell on one block: tasks that follow each other there with no split between, as `minPiece` counts them. */
export interface Piece {
  name: Phrase;
  block: string;
  from: string;
  to: string;
  start: Seconds;
  end: Seconds;
  taskCodes: string[];
  /** In the order first driven. */
  routes: string[];
  /** The duty's piece before was on another vehicle. */
  changesVehicle: boolean;
  /** The tasks on either side, whose drivers hand the vehicle over and take it on. Null at a depot. */
  taskBefore: Task | null;
  taskAfter: Task | null;
}

export type PieceCutter = (duty: Pick<DutyVerdict, "taskCodes" | "timeline">) => Piece[];

const cutters = new WeakMap<Timetable, PieceCutter>();

export function pieceCutter(timetable: Timetable): PieceCutter {
  const cutter = cutters.get(timetable) ?? makeCutter(timetable);
  cutters.set(timetable, cutter);
  return cutter;
}

function makeCutter(timetable: Timetable): PieceCutter {
  const work = BlockWork.of(timetable);
  const trips = new Map(timetable.trips.map((trip) => [trip.code, trip]));
  const onFoot = new Set(timetable.blocks.flatMap((block) => (hasVehicle(block) ? [] : block.code)));
  // Nobody hands over a vehicle that has pulled in.
  const handsOver = (task: Task): boolean =>
    !onFoot.has(task.block) && trips.get(task.legs[task.legs.length - 1].trip)?.kind !== "PULL_IN";

  return ({ taskCodes, timeline }) => {
    const splits = timeline.filter(({ kind }) => kind === "SPLIT");
    const runs = work.runsOf(taskCodes, (before, after) =>
      splits.some(({ start, end }) => start >= before.end && end <= after.start),
    );
    return runs.map((run, index) => {
      const [first, last] = [run[0], run[run.length - 1]];
      const { block } = first;
      const blockBefore = runs[index - 1]?.[0].block ?? block;
      const before = work.before(first);
      const routes = run.flatMap(({ legs }) => legs.flatMap(({ trip }) => trips.get(trip)?.route ?? []));
      return {
        name: work.runName(run),
        block,
        from: first.from,
        to: last.to,
        start: first.start,
        end: last.end,
        taskCodes: run.map(({ code }) => code),
        routes: [...new Set(routes)],
        changesVehicle: blockBefore !== block && !onFoot.has(block) && !onFoot.has(blockBefore),
        taskBefore: before && handsOver(before) ? before : null,
        taskAfter: handsOver(last) ? (work.after(last) ?? null) : null,
      };
    });
  };
}

/** By task, the first of these duties that holds it. */
export function holdersOf<Duty extends { taskCodes: string[] }>(duties: readonly Duty[]): Map<string, Duty> {
  return new Map(duties.toReversed().flatMap((duty) => duty.taskCodes.map((code) => [code, duty] as const)));
}

/** The other duty in a relief. A driver who comes back to the same vehicle after a split relieves nobody. */
export function otherDuty<Duty extends { code: string }>(
  holders: ReadonlyMap<string, Duty>,
  task: Task | null,
  ownCode: string,
): Duty | null {
  const holder = task && holders.get(task.code);
  return holder && holder.code !== ownCode ? holder : null;
}
