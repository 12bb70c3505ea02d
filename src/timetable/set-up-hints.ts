// What helps a planner to choose a day's relief points and to correct its travel times.
import { groupBy } from "./collections.js";
import { LONG_TASK_SECONDS } from "./cut-block.js";
import { byTime } from "./time-of-day.js";
import { isEmptyTrip, type Place, type Seconds, type Timetable } from "./timetable.js";
import { isAddedEmptyTrip } from "./timetable-counts.js";
import { type Travel, travelLookup } from "./travel.js";

export interface HintedPlace extends Place {
  /** How many times a trip that is not empty starts or ends here. */
  tripEndCount: number;
  suggestedRelief: boolean;
}

/**
 * The places, busiest first. The busiest is suggested for relief, and so is each next one that a block passes in a
 * stretch still too long for one task. The busiest few alone would leave whole routes with no relief at all.
 */
export function hintedPlaces({ places, trips }: Timetable): HintedPlace[] {
  const blocks = [...groupBy(trips.toSorted(byTime), ({ block }) => block).values()];
  const visits = blocks.flatMap((ofBlock) => {
    const reliefs: Seconds[] = [ofBlock[0].start, ofBlock[ofBlock.length - 1].end];
    return ofBlock.flatMap(({ from, start, to, end, kind }) => [
      { place: from, time: start, empty: isEmptyTrip(kind), reliefs },
      { place: to, time: end, empty: isEmptyTrip(kind), reliefs },
    ]);
  });
  const visitsOf = groupBy(visits, ({ place }) => place);
  const hinted = places
    .map((place) => ({
      ...place,
      tripEndCount: (visitsOf.get(place.code) ?? []).filter(({ empty }) => !empty).length,
      suggestedRelief: false,
    }))
    .sort((a, b) => b.tripEndCount - a.tripEndCount);

  const cutsLongStretch = ({ time, reliefs }: (typeof visits)[number]): boolean => {
    const before = Math.max(...reliefs.filter((relief) => relief <= time));
    const after = Math.min(...reliefs.filter((relief) => relief >= time));
    return after - before > LONG_TASK_SECONDS;
  };
  const relieveAt = ({ code }: Place): void => {
    for (const { time, reliefs } of visitsOf.get(code) ?? []) reliefs.push(time);
  };
  hinted.filter(({ depot }) => depot).forEach(relieveAt);
  for (const [rank, place] of hinted
    .filter(({ depot, tripEndCount }) => !depot && tripEndCount > 0)
    .entries()) {
    place.suggestedRelief = rank === 0 || (visitsOf.get(place.code) ?? []).some(cutsLongStretch);
    if (place.suggestedRelief) relieveAt(place);
  }
  return hinted;
}

export interface Way extends Travel {
  from: Place;
  to: Place;
  /** How many empty trips the import adds on it, in either direction. */
  emptyTripCount: number;
}

/** The ways that added empty trips take, and those between a depot or base and a relief point: longest first. */
export function waysInUse(timetable: Timetable): Way[] {
  const travel = travelLookup(timetable);
  const places = new Map(timetable.places.map((place) => [place.code, place]));
  const ways = new Map<string, Way>();
  function use(one: Place | undefined, other: Place | undefined, emptyTrips: number): void {
    if (!one || !other || one === other) return;
    const key = JSON.stringify([one.code, other.code].sort());
    const [from, to] = other.depot && !one.depot ? [other, one] : [one, other];
    const time = travel(from.code, to.code);
    const emptyTripCount = (ways.get(key)?.emptyTripCount ?? 0) + emptyTrips;
    if (time) ways.set(key, { from, to, ...time, ...ways.get(key), emptyTripCount });
  }
  for (const { from, to } of timetable.trips.filter(isAddedEmptyTrip))
    use(places.get(from), places.get(to), 1);
  const reliefPoints = timetable.places.filter(({ relief }) => relief);
  for (const home of timetable.places.filter(({ depot, base }) => depot || base))
    for (const place of reliefPoints) use(home, place, 0);
  return [...ways.values()].sort((a, b) => b.seconds - a.seconds);
}
