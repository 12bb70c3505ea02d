import type { TripKind } from "../../timetable/timetable.js";
import type { LinkedBlock, LinkedPlace, LinkedTask, LinkedTrip, TimetableIndex } from "./timetable-index.js";

export interface PlaceFilter {
  search?: string | null;
  relief?: boolean | null;
  depot?: boolean | null;
  base?: boolean | null;
  facilities?: boolean | null;
}

export interface BlockFilter {
  codes?: string[] | null;
  depot?: string | null;
}

export interface MovementFilter {
  codes?: string[] | null;
  block?: string | null;
  route?: string | null;
  place?: string | null;
  endsAfter?: number | null;
  startsBefore?: number | null;
}

export interface TripFilter extends MovementFilter {
  kind?: TripKind | null;
}

/** An absent condition lets everything through. */
function meets<Value>(wanted: Value | null | undefined, test: (wanted: Value) => boolean): boolean {
  return wanted === undefined || wanted === null || test(wanted);
}

function withCodes<Part extends { code: string }>(parts: Map<string, Part>, codes?: string[] | null): Part[] {
  const wanted = codes && new Set(codes);
  return [...parts.values()].filter(({ code }) => !wanted || wanted.has(code));
}

function isWanted(movement: LinkedTrip | LinkedTask, trips: LinkedTrip[], filter: MovementFilter): boolean {
  return (
    meets(filter.block, (code) => movement.block.code === code) &&
    meets(filter.route, (route) => trips.some((trip) => trip.route === route)) &&
    meets(filter.place, (code) => movement.from.code === code || movement.to.code === code) &&
    meets(filter.endsAfter, (time) => movement.end > time) &&
    meets(filter.startsBefore, (time) => movement.start < time)
  );
}

export function filterPlaces({ places }: TimetableIndex, filter: PlaceFilter): LinkedPlace[] {
  return [...places.values()].filter(
    (place) =>
      meets(filter.base, (base) => place.base === base) &&
      meets(filter.facilities, (facilities) => place.facilities === facilities) &&
      meets(filter.search?.toLowerCase(), (text) =>
        [place.code, place.name].some((label) => label.toLowerCase().includes(text)),
      ) &&
      meets(filter.relief, (relief) => place.relief === relief) &&
      meets(filter.depot, (depot) => place.depot === depot),
  );
}

export function filterBlocks({ blocks }: TimetableIndex, filter: BlockFilter): LinkedBlock[] {
  return withCodes(blocks, filter.codes).filter((block) =>
    meets(filter.depot, (code) => block.depotCode === code),
  );
}

export function filterTrips({ trips }: TimetableIndex, filter: TripFilter): LinkedTrip[] {
  return withCodes(trips, filter.codes).filter(
    (trip) => meets(filter.kind, (kind) => trip.kind === kind) && isWanted(trip, [trip], filter),
  );
}

export function filterTasks({ tasks }: TimetableIndex, filter: MovementFilter): LinkedTask[] {
  return withCodes(tasks, filter.codes).filter((task) => isWanted(task, task.trips, filter));
}
