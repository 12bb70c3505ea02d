import fc from "fast-check";
import { expect, it } from "vitest";
import { chainTrips } from "../../src/vehicles/chain-trips.js";
import type { ChainingRules, Movement } from "../../src/vehicles/connections.js";

function follows({ travel, minLayover, maxDeadhead }: ChainingRules, trip: Movement, next: Movement) {
  const deadhead = travel(trip.to, next.from)?.seconds ?? Infinity;
  return deadhead <= maxDeadhead && trip.end + minLayover + deadhead <= next.start;
}

/** Kuhn's matching over every pair: slow, and plainly right. */
function fewestVehicles(trips: Movement[], rules: ChainingRules) {
  const before = new Map<Movement, Movement>();
  const link = (trip: Movement, seen: Set<Movement>): boolean =>
    trips.some((next) => {
      if (seen.has(next) || !follows(rules, trip, next)) return false;
      seen.add(next);
      const rival = before.get(next);
      return (!rival || link(rival, seen)) && Boolean(before.set(next, trip));
    });
  return trips.filter((trip) => !link(trip, new Set())).length;
}

const trip = fc
  .record({ from: fc.nat(3), to: fc.nat(3), start: fc.nat(300), length: fc.integer({ min: 1, max: 60 }) })
  .map(({ from, to, start, length }) => ({ from: String(from), to: String(to), start, end: start + length }));
const rules = fc
  .record({
    times: fc.array(fc.option(fc.nat(60)), { minLength: 16, maxLength: 16 }),
    minLayover: fc.nat(10),
    maxDeadhead: fc.nat(70),
  })
  .map(({ times, ...limits }) => ({
    ...limits,
    travel: (from: string, to: string) => {
      const seconds = from === to ? 0 : times[4 * Number(from) + Number(to)];
      return seconds === null ? null : { seconds, estimated: false };
    },
  }));

it.each([
  [1, 40, 300],
  [420, 440, 1],
])("chains %i to %i trips into the fewest vehicles", (minLength, maxLength, numRuns) => {
  const property = fc.property(
    fc.array(trip, { minLength, maxLength, size: "max" }),
    rules,
    (trips, given) => {
      const chains = chainTrips(trips, given);
      expect(chains.length).toBe(fewestVehicles(trips, given));
      expect([chains.flat().length, new Set(chains.flat()).size]).toEqual([trips.length, trips.length]);
      expect(
        chains.every((chain) => chain.slice(1).every((next, at) => follows(given, chain[at], next))),
      ).toBe(true);
    },
  );
  fc.assert(property, { seed: 5, numRuns });
});

const near = {
  travel: (from: string, to: string) => ({ seconds: from === to ? 0 : 5, estimated: false }),
  minLayover: 0,
  maxDeadhead: 99,
};

it("does not deadhead where vehicles can stay put", () => {
  const at = (place: string, start: number) => ({ from: place, to: place, start, end: start + 10 });
  const chains = chainTrips([at("A", 0), at("B", 1), at("B", 16), at("A", 30)], near);
  expect(chains.map((chain) => chain.map(({ from }) => from).join(""))).toEqual(["AA", "BB"]);
});

it("keeps trips of no length, which could each follow the other", () => {
  const instant = { from: "A", to: "A", start: 5, end: 5 };
  expect(chainTrips([instant, { ...instant }], near)).toEqual([[instant, instant]]);
});
