import type { Block, Leg, Place, Task, Timetable, TravelTime, Trip } from "../../timetable/timetable.js";

interface Identified {
  /** Unique among all timetables, which a code is not. */
  id: string;
}

export interface LinkedPlace extends Place, Identified {}

export interface LinkedBlock extends Omit<Block, "depot">, Identified {
  depot: LinkedPlace | null;
  depotCode: string | null;
  trips: LinkedTrip[];
  tasks: LinkedTask[];
}

/** A movement with objects in the place of codes. */
type Linked<Movement> = Omit<Movement, "from" | "to" | "block" | "trip" | "legs"> & {
  from: LinkedPlace;
  to: LinkedPlace;
};

export interface LinkedTrip extends Linked<Trip>, Identified {
  block: LinkedBlock;
}

export interface LinkedLeg extends Linked<Leg> {
  trip: LinkedTrip;
}

export interface LinkedTask extends Linked<Task>, Identified {
  block: LinkedBlock;
  legs: LinkedLeg[];
  trips: LinkedTrip[];
}

export type LinkedTravelTime = Linked<TravelTime>;

/** A timetable's parts by code, in their stored order, each pointing at the others. */
export interface TimetableIndex {
  places: Map<string, LinkedPlace>;
  blocks: Map<string, LinkedBlock>;
  trips: Map<string, LinkedTrip>;
  tasks: Map<string, LinkedTask>;
  travelTimes: LinkedTravelTime[];
}

function named<Part>(parts: Map<string, Part>, code: string): Part {
  const part = parts.get(code);
  if (part === undefined) throw new Error(`The stored timetable has nothing with the code "${code}".`);
  return part;
}

export function tasksNamed(index: TimetableIndex, codes: readonly string[]): LinkedTask[] {
  return codes.map((code) => named(index.tasks, code));
}

function link(timetableId: string, timetable: Timetable): TimetableIndex {
  const byCode = <From extends { code: string }, To>(
    kind: string,
    parts: From[],
    linked: (part: From) => To,
  ) => new Map(parts.map((part, at) => [part.code, { ...linked(part), id: `${timetableId}:${kind}:${at}` }]));
  const places = byCode("place", timetable.places, (place) => place);
  const ends = ({ from, to }: { from: string; to: string }) => ({
    from: named(places, from),
    to: named(places, to),
  });
  const blocks: Map<string, LinkedBlock> = byCode("block", timetable.blocks, (block) => ({
    ...block,
    depot: block.depot === null ? null : (places.get(block.depot) ?? null),
    depotCode: block.depot,
    trips: [],
    tasks: [],
  }));
  const trips = byCode("trip", timetable.trips, (trip) => ({
    ...trip,
    ...ends(trip),
    block: named(blocks, trip.block),
  }));
  const tasks = byCode("task", timetable.tasks, (task) => {
    const legs = task.legs.map((leg) => ({ ...leg, ...ends(leg), trip: named(trips, leg.trip) }));
    const block = named(blocks, task.block);
    return { ...task, ...ends(task), block, legs, trips: [...new Set(legs.map((leg) => leg.trip))] };
  });
  for (const trip of trips.values()) trip.block.trips.push(trip);
  for (const task of tasks.values()) task.block.tasks.push(task);
  for (const block of blocks.values()) {
    block.trips.sort((a, b) => a.start - b.start);
    block.tasks.sort((a, b) => a.start - b.start);
  }
  const travelTimes = timetable.travelTimes.map((travel) => ({ ...travel, ...ends(travel) }));
  return { places, blocks, trips, tasks, travelTimes };
}

const indexes = new WeakMap<Timetable, TimetableIndex>();

/** Built once for each loaded timetable, and dropped with it. */
export function indexTimetable(timetableId: string, timetable: Timetable): TimetableIndex {
  const index = indexes.get(timetable) ?? link(timetableId, timetable);
  indexes.set(timetable, index);
  return index;
}
