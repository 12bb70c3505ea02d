import { type Connections, NONE } from "./connections.js";

/** Departures that can be struck out, with the next one left found in near constant time. */
class DeparturesLeft {
  private readonly skipTo: Int32Array[];

  constructor(private readonly connections: Connections) {
    this.skipTo = connections.departures.map(({ length }) =>
      Int32Array.from({ length: length + 1 }, (_, at) => at),
    );
  }

  /** The first departure left at the place that can follow the trip, or NONE. */
  peek(trip: number, place: number): number {
    return this.connections.departures[place][this.firstLeft(trip, place)] ?? NONE;
  }

  /** The same, which is then struck out. */
  take(trip: number, place: number): number {
    const at = this.firstLeft(trip, place);
    const departures = this.connections.departures[place];
    if (at === departures.length) return NONE;
    this.skipTo[place][at] = at + 1;
    return departures[at];
  }

  private firstLeft(trip: number, place: number): number {
    const skipTo = this.skipTo[place];

    let at = this.connections.firstAfter(trip, place);
    while (skipTo[at] !== at) {
      skipTo[at] = skipTo[skipTo[at]];
      at = skipTo[at];
    }
    return at;
  }
}

/** Takes the departure that follows the trip soonest, deadheads counting double. Few such links need undoing. */
function takeSoonest(trip: number, unlinked: DeparturesLeft, connections: Connections): number {
  let [bestPlace, least] = [NONE, Number.POSITIVE_INFINITY];
  for (const place of connections.placesAfter(trip)) {
    const deadhead = connections.deadhead(trip, connections.departures[place][0]);
    if (connections.trips[trip].end + 2 * deadhead >= least) break;
    const next = unlinked.peek(trip, place);
    if (next === NONE || connections.trips[next].start + deadhead >= least) continue;
    [bestPlace, least] = [place, connections.trips[next].start + deadhead];
  }
  return bestPlace === NONE ? NONE : unlinked.take(trip, bestPlace);
}

/**
 * Each trip's successor on its vehicle, or NONE, with as many links as there can be: each link saves a vehicle.
 * A maximum bipartite matching, by Pothen and Fan's rounds of depth-first searches with look-ahead.
 */
export function mostLinks(connections: Connections): Int32Array {
  const count = connections.trips.length;
  const successor = new Int32Array(count).fill(NONE);
  const predecessor = new Int32Array(count).fill(NONE);
  const unlinked = new DeparturesLeft(connections);
  // A linked departure stays linked, so a trip that found none free need never look again.
  const lookedAt = new Int32Array(count);

  const freeSuccessor = (trip: number): number => {
    const places = connections.placesAfter(trip);
    for (; lookedAt[trip] < places.length; lookedAt[trip]++) {
      const next = unlinked.take(trip, places[lookedAt[trip]]);
      if (next !== NONE) return next;
    }
    return NONE;
  };

  const augment = (root: number, unvisited: DeparturesLeft): boolean => {
    const path = [{ trip: root, place: 0 }];
    while (path.length > 0) {
      const top = path[path.length - 1];
      let next = freeSuccessor(top.trip);
      if (next !== NONE) {
        for (const { trip } of path.reverse()) {
          predecessor[next] = trip;
          [successor[trip], next] = [next, successor[trip]];
        }
        return true;
      }
      const places = connections.placesAfter(top.trip);
      while (top.place < places.length && next === NONE) {
        next = unvisited.take(top.trip, places[top.place]);
        if (next === NONE) top.place++;
      }
      if (next === NONE) path.pop();
      else if (predecessor[next] !== top.trip) path.push({ trip: predecessor[next], place: 0 });
    }
    return false;
  };

  const byEnd = [...successor.keys()].sort((a, b) => connections.trips[a].end - connections.trips[b].end);
  for (const trip of byEnd) {
    successor[trip] = takeSoonest(trip, unlinked, connections);
    if (successor[trip] !== NONE) predecessor[successor[trip]] = trip;
  }
  for (let grew = true; grew; ) {
    grew = false;
    const unvisited = new DeparturesLeft(connections);
    for (const trip of byEnd) if (successor[trip] === NONE && augment(trip, unvisited)) grew = true;
  }
  return successor;
}
