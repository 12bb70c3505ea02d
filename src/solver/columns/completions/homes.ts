import type { Day } from "../../../rules/fast/day.js";
import { groupBy } from "../../../timetable/collections.js";

/** Where some duties sign on, as far as that bears on how they can end. Arrays are by the place where one ends. */
export interface Home {
  /** From its last task to signing off, or Infinity if it cannot end there. */
  finish: Float64Array;
  travelBack: Float64Array;
}

const known = new WeakMap<Day, Home[]>();

/** By place. Places whose duties all end alike share one. */
export function homesOf(day: Day): Home[] {
  const { sites, tolls } = day;
  if (known.has(day)) return known.get(day) as Home[];
  const distinct = new Map<string, Home>();
  const homes = sites.places.map((_, place) => {
    const home = {
      finish: new Float64Array(sites.places.length),
      travelBack: new Float64Array(sites.places.length),
    };
    for (const last of sites.places.keys()) {
      const time = sites.finish(place, last);
      home.finish[last] = sites.faults !== 0 && tolls.forbids(sites.faults) ? Infinity : time;
      home.travelBack[last] = sites.travelBack;
    }
    const key = [home.finish, home.travelBack].join();
    if (!distinct.has(key)) distinct.set(key, home);
    return distinct.get(key) as Home;
  });
  known.set(day, homes);
  return homes;
}

/** Splits items into sets whose tasks can share no duty: by depot, and by kind of vehicle. */
export function separateProblems<Item>(
  day: Day,
  items: readonly Item[],
  taskOf: (item: Item) => number,
): Item[][] {
  const depots = groupBy(items, (item) => (day.flat.singleDepot ? day.depot[taskOf(item)] : 0));
  return [...depots.values()].flatMap((own) =>
    // Work that needs no vehicle can join duties of any kind.
    own.some((item) => day.kind[taskOf(item)] === 0)
      ? [own]
      : [...groupBy(own, (item) => day.kind[taskOf(item)]).values()],
  );
}
