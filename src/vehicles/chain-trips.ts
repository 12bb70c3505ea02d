import { CostMatrix, solveLap } from "../solver/assignment/lap.js";
import { byTime, HOUR } from "../timetable/time-of-day.js";
import { type ChainingRules, Connections, type Movement, NONE } from "./connections.js";
import { mostLinks } from "./most-links.js";

/** Trips in one assignment problem. It bounds the memory, whatever the size of the day. */
const WINDOW = 400;
const SWEEPS = 2;
/** A minute of driving empty against a minute of waiting. */
const DEADHEAD_WEIGHT = 4;
/** A vehicle that waits longer is parked, and costs no more. */
const LONGEST_PAID_WAIT = HOUR;

/** Chains trips into the fewest vehicles there can be, with little deadheading. Each chain is in time order. */
export function chainTrips<Trip extends Movement>(unordered: Trip[], rules: ChainingRules): Trip[][] {
  const trips = unordered.toSorted(byTime);
  const connections = new Connections(trips, rules);
  const successor = mostLinks(connections);

  const byEnd = [...trips.keys()].sort((a, b) => trips[a].end - trips[b].end);
  const matrix = new CostMatrix(0);
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (let first = 0; first < trips.length; first += WINDOW / 2) {
      relink(byEnd.slice(first, first + WINDOW), successor, connections, matrix);
    }
  }
  return firstTrips(successor).map((first) => {
    const chain: Trip[] = [];
    for (let trip = first; trip !== NONE; trip = successor[trip]) chain.push(trips[trip]);
    return chain;
  });
}

function firstTrips(successor: Int32Array): number[] {
  const follows = new Uint8Array(successor.length);
  for (const next of successor) if (next !== NONE) follows[next] = 1;
  return [...successor.keys()].filter((trip) => !follows[trip]);
}

/** Deals these trips' successors out again at least cost. As many are left without one, so the fleet stays. */
function relink(window: number[], successor: Int32Array, connections: Connections, matrix: CostMatrix): void {
  const { trips } = connections;
  const unlinked = firstTrips(successor).filter((trip) => trips[trip].start >= trips[window[0]].end);
  const choices = [...window.map((trip) => successor[trip]), ...unlinked.slice(0, WINDOW)];
  matrix.reset(choices.length);
  for (const trip of window) {
    for (let column = 0; column < choices.length; column++) {
      const next = choices[column];
      if (next === NONE) matrix.add(column, 0);
      else if (connections.allows(trip, next)) {
        const deadhead = connections.deadhead(trip, next);
        const wait = trips[next].start - trips[trip].end - deadhead;
        matrix.add(column, DEADHEAD_WEIGHT * deadhead + Math.min(wait, LONGEST_PAID_WAIT));
      }
    }
    matrix.endRow();
  }
  // The present links are one answer, so there always is one.
  for (const [row, column] of (solveLap(matrix) ?? []).entries()) successor[window[row]] = choices[column];
}
