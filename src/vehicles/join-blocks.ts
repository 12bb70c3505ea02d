import type { Seconds } from "../timetable/timetable.js";
import { chainTrips } from "./chain-trips.js";
import type { ChainingRules, Movement } from "./connections.js";

interface Slot<Trip> {
  block: Trip[];
  at: number;
  /** The empty running that the trip adds there. Below zero, it makes a move that the vehicle had to make. */
  added: Seconds;
}

function positionIn(block: Movement[], { start }: Movement): number {
  let low = 0;
  for (let high = block.length; low < high; ) {
    const middle = (low + high) >> 1;
    if (block[middle].start > start) high = middle;
    else low = middle + 1;
  }
  return low;
}

function bestSlot<Trip extends Movement>(
  blocks: Trip[][],
  trip: Trip,
  rules: ChainingRules,
): Slot<Trip> | null {
  const deadhead = (first?: Trip, second?: Trip): Seconds => {
    if (!first || !second) return 0;
    const free = second.start - first.end - rules.minLayover;
    const seconds = free < 0 ? undefined : rules.travel(first.to, second.from)?.seconds;
    return seconds !== undefined && seconds <= Math.min(free, rules.maxDeadhead)
      ? seconds
      : Number.POSITIVE_INFINITY;
  };
  let best: Slot<Trip> | null = null;
  for (const block of blocks) {
    const at = positionIn(block, trip);
    const [before, after] = [block[at - 1], block[at]];
    const needed = deadhead(before, trip) + deadhead(trip, after);
    if (!Number.isFinite(needed)) continue;
    const added = needed - ((before && after && rules.travel(before.to, after.from)?.seconds) || 0);
    if (!best || added < best.added) best = { block, at, added };
  }
  return best;
}

/**
 * Puts loose trips into the blocks that there are, wherever that saves a vehicle or makes a move that a block
 * implies, and chains the rest. Each block is in time order, and grows in place. Returns the new chains.
 */
export function joinBlocks<Trip extends Movement>(
  blocks: Trip[][],
  loose: Trip[],
  rules: ChainingRules,
): Trip[][] {
  const fillsHole = (trip: Trip): boolean => {
    const slot = bestSlot(blocks, trip, rules);
    if (!slot || slot.added >= 0) return false;
    const fits = slot.block[slot.at - 1].to === trip.from && slot.block[slot.at].from === trip.to;
    if (fits) slot.block.splice(slot.at, 0, trip);
    return fits;
  };
  const dissolves = (chain: Trip[]): boolean => {
    const taken: Slot<Trip>[] = [];
    for (const trip of chain) {
      const slot = bestSlot(blocks, trip, rules);
      if (!slot) {
        for (const { block, at } of taken.reverse()) block.splice(at, 1);
        return false;
      }
      slot.block.splice(slot.at, 0, trip);
      taken.push(slot);
    }
    return true;
  };
  const left = loose.filter((trip) => !fillsHole(trip));
  const chains = left.length > 0 ? chainTrips(left, rules) : [];
  // The shortest are the likeliest to fit.
  const dissolved = new Set(chains.toSorted((a, b) => a.length - b.length).filter(dissolves));
  return chains.filter((chain) => !dissolved.has(chain));
}
