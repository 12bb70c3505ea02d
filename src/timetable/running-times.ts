import { groupBy } from "./collections.js";
import { DEFAULT_TRAVEL_SPEED_KPH } from "./draft.js";
import type { RunningTimes, Seconds, TravelTime } from "./timetable.js";
import { metresBetween, type Position, secondsOver } from "./travel.js";

/** Times are whole minutes, which say little about a shorter way. */
const SHORTEST_METRES = 500;
/** Slower is a loop, and quicker a slip in the file. */
const [SLOWEST_KPH, QUICKEST_KPH] = [5, 130];
/** An empty bus takes the direct road and does not stop, so it keeps up with the quicker of the trips. */
const QUICKER_SHARE = 0.25;
/** With fewer ways to go by, a quick trip still proves a quick road, but a slow one may only be roundabout. */
const WAYS_TO_TRUST = 20;
const POINTS_OF_A_JOURNEY = 12;

/** Where a vehicle in service is at one time. */
export interface Passing extends Position {
  /** The place that it is in, if any. */
  place?: string;
  time: Seconds;
}

export function quantile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];
}

function pairsOf<Item>(items: Item[]): [Item, Item][] {
  return items.flatMap((first, index) =>
    items.slice(index + 1).map((second): [Item, Item] => [first, second]),
  );
}

function evenlyPicked<Item>(items: Item[], most: number): Item[] {
  if (items.length <= most) return items;
  return Array.from(
    { length: most },
    (_, pick) => items[Math.round((pick * (items.length - 1)) / (most - 1))],
  );
}

const secondsPerMetre = (kph: number): number => 3.6 / kph;

/** How long a straight-line distance takes on this network, from one typical journey over each of its ways. */
export function fitRunningTimes(journeys: Passing[][]): RunningTimes | null {
  const measured = (passings: Passing[]): { from: Passing; to: Passing; metres: number; pace: number }[] =>
    pairsOf(evenlyPicked(passings, POINTS_OF_A_JOURNEY)).flatMap(([from, to]) => {
      const metres = metresBetween(from, to) ?? 0;
      const pace = (to.time - from.time) / metres;
      const isLikely = pace >= secondsPerMetre(QUICKEST_KPH) && pace <= secondsPerMetre(SLOWEST_KPH);
      return metres >= SHORTEST_METRES && isLikely ? [{ from, to, metres, pace }] : [];
    });
  const ways = journeys.flatMap(measured);
  if (ways.length === 0) return null;
  const slowest = secondsPerMetre(ways.length < WAYS_TO_TRUST ? DEFAULT_TRAVEL_SPEED_KPH : SLOWEST_KPH);
  const byDistance = [
    ...groupBy(ways, ({ metres }) => Math.floor(Math.log2(metres / SHORTEST_METRES))).values(),
  ]
    .map((band) => {
      const metres = quantile(
        band.map((way) => way.metres),
        0.5,
      );
      return {
        metres,
        seconds:
          metres *
          Math.min(
            slowest,
            quantile(
              band.map(({ pace }) => pace),
              QUICKER_SHARE,
            ),
          ),
      };
    })
    .sort((a, b) => a.metres - b.metres);
  // A shorter way takes no longer.
  for (let index = byDistance.length - 2; index >= 0; index--)
    byDistance[index].seconds = Math.min(byDistance[index].seconds, byDistance[index + 1].seconds);

  const quicker = new Map<string, TravelTime>();
  for (const { from, to, metres } of journeys.flatMap((passings) =>
    measured(passings.filter(({ place }) => place !== undefined)),
  )) {
    const [key, seconds] = [JSON.stringify([from.place, to.place]), to.time - from.time];
    if (
      from.place !== to.place &&
      seconds < (quicker.get(key)?.seconds ?? secondsOver(metres, byDistance) - 1)
    )
      quicker.set(key, { from: from.place ?? "", to: to.place ?? "", seconds });
  }
  return { byDistance, quicker: [...quicker.values()] };
}
