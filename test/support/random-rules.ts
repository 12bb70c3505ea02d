// Seeded rule sets and small days. Times fall on a five-minute grid, so that limits are often met exactly.
import { parseRules } from "../../src/rules/parse-rules.js";
import type { Rules } from "../../src/rules/rule-set.js";
import type { Place, Task, Timetable, Trip } from "../../src/timetable/timetable.js";
import { dice } from "./dice.js";
import { withClauses } from "./random-clauses.js";

export { dice };

/** Valid rules with any mix of parts. `dutyTypeLimits: false` leaves out limits across the schedule. */
export function randomRules(seed: number, { dutyTypeLimits = true } = {}): Rules {
  const rules = commonRules(seed, dutyTypeLimits);
  return seed % 3 === 0 ? rules : parseRules(withClauses(rules, seed, dutyTypeLimits));
}

function commonRules(seed: number, dutyTypeLimits: boolean): Rules {
  const { int, chance, pick, minutes, maybe } = dice(seed);
  const some = (min: number, max: number) => maybe(0.5, () => minutes(min, max));
  const limit = (probability: number, min: number, max: number) =>
    maybe(probability, () => ({ minutes: minutes(min, max) }));

  const split = maybe(0.6, () => ({ minMinutes: minutes(60, 180), maxMinutes: some(180, 300) }));
  const mealBreak = maybe(0.5, () => ({
    requiredOverSpreadMinutes: maybe(0.8, () => minutes(240, 420)),
    minMinutes: minutes(20, 60),
    maxMinutes: some(60, 240),
    maxBeforeMinutes: some(180, 360),
    maxAfterMinutes: some(180, 360),
    maxUnpaidMinutes: maybe(0.5, () => pick([0, 15, 30, 60])),
    takeLongest: seed % 4 === 0,
  }));
  const overtime = maybe(0.7, () => ({
    tiers: [
      { afterMinutes: minutes(240, 440), multiplier: pick([1, 1.25, 1.5]) },
      { afterMinutes: minutes(450, 540), multiplier: pick([1.5, 2]) },
    ].slice(0, int(1, 2)),
  }));
  const requirement = () => {
    const asks = int(1, 7);
    return {
      overWorkMinutes: minutes(180, 540),
      inclusive: chance(0.5),
      longestMinutes: asks & 1 ? minutes(15, 45) : undefined,
      totalMinutes: asks & 2 ? minutes(20, 60) : undefined,
      firstWithinMinutes: asks & 4 ? minutes(120, 360) : undefined,
      conditionForUnpaid: chance(0.3),
    };
  };
  const unpaid = () => {
    const capMinutes = maybe(0.7, () => minutes(15, 60));
    const centred = {
      edgeMinutes: minutes(120, 180),
      minMinutes: minutes(15, 30),
      capMinutes: minutes(60, 90),
    };
    return {
      edgeMinutes: some(30, 120),
      capMinutes,
      centred: capMinutes && chance(0.5) ? centred : undefined,
    };
  };
  const typeLimit = <T>(make: () => T) => {
    const value = maybe(0.3, make);
    return dutyTypeLimits ? value : undefined;
  };
  const payWeight = pick([1, 1, 1, 2, 0]);

  return parseRules({
    signOn: maybe(0.5, () => ({
      signOnMinutes: some(0, 15),
      signOffMinutes: some(0, 15),
      depotSignOnMinutes: some(10, 20),
      depotSignOffMinutes: some(5, 20),
      fromTimetable: chance(0.4),
      places: maybe(0.3, () => [
        { place: "B", signOnMinutes: minutes(0, 25), signOffMinutes: minutes(0, 25) },
      ]),
    })),
    changeover: maybe(0.4, () => ({ minutes: minutes(0, 10), fromTimetable: chance(0.5) })),
    travel: maybe(0.8, () => ({
      mode: pick(["TIMED", "TIMED", "NEVER", mealBreak ? "DURING_MEAL_BREAK" : "TIMED"]),
      defaultMinutes: some(5, 30),
    })),
    returnToStart: maybe(0.25, () => ({ mode: pick(["REQUIRED", "TRAVEL_BACK", "TRAVEL_BACK"]) })),
    singleDepot: maybe(0.2, () => ({})),
    maxSpread: limit(0.8, 480, 840),
    maxWork: limit(0.5, 360, 600),
    maxDriving: limit(0.5, 240, 540),
    maxOvertime: overtime && limit(0.4, 0, 120),
    maxContinuousWork: maybe(0.3, () => ({ minutes: minutes(180, 360), breakMinutes: minutes(10, 45) })),
    maxVehicleChanges: maybe(0.3, () => ({ count: int(0, 3) })),
    maxSplits: split && maybe(0.4, () => ({ count: int(0, 2) })),
    minPiece: limit(0.2, 20, 90),
    drivingBreak: maybe(0.6, () => ({
      maxDrivingMinutes: minutes(120, 270),
      patterns: pick([
        [[30]],
        [[45], [15, 30]],
        [[30], [20, 20], [15, 15, 15]],
        [
          [25, 10],
          [10, 10, 10, 10],
        ],
      ]).map((pauseMinutes) => ({ pauseMinutes })),
      accumulated: maybe(0.25, () => ({ totalMinutes: minutes(20, 45), minPauseMinutes: minutes(5, 10) })),
      proportional: maybe(0.25, () => ({ divisor: int(4, 12), minPauseMinutes: minutes(5, 10) })),
      shortDay: maybe(0.25, () => ({ spanMinutes: minutes(240, 510), pauseMinutes: minutes(15, 45) })),
      travelCounts: chance(0.4),
    })),
    mealBreak,
    rests: maybe(0.5, () => ({
      minMinutes: minutes(10, 20),
      splitsCount: chance(0.4),
      requirements: Array.from({ length: int(0, 2) }, requirement),
      unpaid: maybe(0.6, unpaid),
    })),
    split,
    guarantee: limit(0.8, 180, 480),
    overtime,
    night: maybe(0.5, () => ({
      fromMinute: pick([1200, 1320, 0]),
      toMinute: pick([300, 360, 420]),
      hourMinutes: maybe(0.5, () => 52.5),
      premium: maybe(0.6, () => pick([0.2, 0.25])),
    })),
    spreadPremium: maybe(0.3, () => ({
      afterMinutes: minutes(360, 600),
      premium: pick([0.25, 0.5]),
      offsetByOvertime: chance(0.5),
    })),
    splitAllowance: split && limit(0.3, 10, 45),
    preferences: maybe(0.7, () => ({
      payWeight,
      spreadWeight: maybe(0.3, () => pick([0.1, 1])),
      travelWeight: maybe(0.3, () => pick([0.5, 1])),
      dutyMinutes: payWeight === 0 ? minutes(5, 120) : some(0, 120),
      vehicleChangeMinutes: some(0, 30),
      splitMinutes: some(0, 180),
    })),
    dutyTypes: maybe(0.4, () => [
      { name: "early", signOffByMinute: minutes(600, 780), signOnFromMinute: some(240, 400) },
      {
        name: "short",
        maxWorkMinutes: minutes(120, 300),
        maxSpreadMinutes: some(240, 400),
        maxCount: typeLimit(() => int(0, 3)),
      },
      {
        name: "split",
        minSplits: 1,
        minSpreadMinutes: some(240, 480),
        maxShare: typeLimit(() => pick([0.25, 0.5])),
      },
      {
        name: "straight",
        maxSplits: 0,
        minWorkMinutes: some(120, 300),
        minShare: typeLimit(() => 0.25),
        minCount: typeLimit(() => 1),
      },
    ]),
  });
}

/** A day of `taskCount` tasks in a few blocks among four places, with night work and attended layovers. */
export function randomDay(seed: number, taskCount = 10): Timetable {
  const { int, chance, pick, minutes, maybe } = dice(seed ^ 0x5bd1e995);
  const more = dice(seed ^ 0x1b873593);
  const codes = ["A", "B", "C", "D"].slice(0, int(2, 4));
  const figure = () => maybe(0.5, () => 60 * minutes(0, 15)) ?? null;
  const places = codes.map(
    (code): Place => ({
      code,
      name: `Place ${code}`,
      lat: null,
      lon: null,
      relief: true,
      depot: code === "A" || code === "D",
      attended: false,
      base: more.chance(0.4),
      facilities: more.chance(0.5),
      signOnSeconds: figure(),
      signOffSeconds: figure(),
      changeoverSeconds: figure(),
    }),
  );
  const depots = [...codes.filter((code) => code === "A" || code === "D"), "A", null];
  const dayStart = pick([-60, 240, 300, 360, 840, 1020]);
  const vehicles = Array.from({ length: Math.max(2, Math.round(taskCount / int(4, 7))) }, (_, index) => ({
    block: {
      code: `V${index + 1}`,
      depot: pick(depots),
      vehicleKind: more.pick(["bus", "bus", "bus", "bus", "tram", null, "none"]),
      generated: false,
    },
    at: pick(codes),
    time: 60 * (dayStart + minutes(0, 240)),
  }));
  const offGrid = chance(0.25);
  const jitter = () => (offGrid ? int(0, 2) : 0);
  const trips: Trip[] = [];
  const tasks: Task[] = [];
  for (let index = 0; index < taskCount; index++) {
    const vehicle = vehicles[index % vehicles.length];
    const block = vehicle.block.code;
    const legs = Array.from({ length: chance(0.15) ? 2 : 1 }, (_, leg) => {
      const start =
        vehicle.time +
        60 * (leg > 0 ? minutes(0, 10) : pick([0, 0, 5, 10, 10, 15, 20, 30, 45, 60, 90, 180])) +
        jitter();
      // A block's next trip need not start where its last ended.
      const from = leg === 0 && chance(0.1) ? pick(codes) : vehicle.at;
      const span = {
        from,
        to: pick(codes),
        start,
        end: start + 60 * minutes(20, leg > 0 ? 30 : 90) + jitter(),
        fromStop: null,
        toStop: null,
      };
      const code = `T${trips.length + 1}`;
      trips.push({
        ...span,
        code,
        block,
        route: more.pick(["1", "1", "1", "2", "3", null]),
        kind: more.chance(0.07) ? "OTHER_WORK" : "REVENUE",
        generated: false,
      });
      [vehicle.at, vehicle.time] = [span.to, span.end];
      return { ...span, trip: code };
    });
    const [first, last] = [legs[0], legs[legs.length - 1]];
    tasks.push({
      code: first.trip,
      block,
      from: first.from,
      to: last.to,
      start: first.start,
      end: last.end,
      legs,
    });
  }
  const pairs = codes.flatMap((from) => codes.filter((to) => to !== from).map((to) => ({ from, to })));
  return {
    serviceDate: null,
    places,
    blocks: vehicles.slice(0, taskCount).map(({ block }) => block),
    trips,
    tasks,
    travelTimes: pairs.filter(() => chance(0.6)).map((pair) => ({ ...pair, seconds: 60 * minutes(5, 25) })),
    travelSpeedKph: null,
    clockChange:
      maybe(0.1, () => ({
        at: 3600 * pick([2, 5, 23]),
        offsetBefore: pick([-3600, 3600]),
        offsetAfter: 0,
      })) ?? null,
  };
}

/** Task codes in time order. Most follow one another; a few overlap. */
export function randomDuty(seed: number, timetable: Timetable): string[] {
  const { int, chance } = dice(seed ^ 0x2545f491);
  const tasks = timetable.tasks.toSorted((a, b) => a.start - b.start || a.end - b.end);
  const first = int(0, Math.floor(tasks.length / 2));
  const duty = [tasks[first]];
  const [size, careless] = [int(1, 9), chance(0.1)];
  for (const task of tasks.slice(first + 1)) {
    const last = duty[duty.length - 1];
    const fits = task.start >= last.end || (careless && chance(0.3));
    if (duty.length < size && fits && chance(task.block === last.block ? 0.85 : 0.4)) duty.push(task);
  }
  return duty.map(({ code }) => code);
}
