import { PARTS } from "../../src/rules/catalogue.js";
import type { Rules } from "../../src/rules/rule-set.js";
import { dice } from "./dice.js";

/** Adds any mix of the clauses that agreements hold beyond the statutes. */
export function withClauses(rules: Rules, seed: number, withQuotas: boolean) {
  const { int, chance, pick, minutes, maybe } = dice(seed ^ 0x68e31da4);
  const some = (min: number, max: number) => maybe(0.5, () => minutes(min, max));
  const limit = (probability: number, min: number, max: number) =>
    maybe(probability, () => ({ minutes: minutes(min, max) }));
  const places = () => maybe(0.5, () => pick([["A"], ["A", "B"], ["B", "C", "D"]]));
  const condition = () =>
    pick([
      { signOnBeforeMinute: minutes(300, 900) },
      { signOffAfterMinute: minutes(600, 1200) },
      { overWorkMinutes: minutes(120, 420) },
      { maxSpreadMinutes: minutes(200, 500), maxSplits: 0 },
      { types: rules.dutyTypes && [pick(rules.dutyTypes).name, "split"] },
    ]);
  const hours = () => ({ fromMinute: minutes(-60, 400), toMinute: some(800, 1500) });
  const ownRules = () => ({
    maxWork: limit(0.4, 300, 660),
    minWork: limit(0.1, 30, 90),
    maxDriving: limit(0.2, 180, 600),
    maxVehicleChanges: maybe(0.2, () => ({ count: int(0, 4) })),
    dutyWindow: maybe(0.2, hours),
    guarantee: limit(0.5, 60, 480),
    overtime: maybe(0.3, () => ({ tiers: [{ afterMinutes: minutes(200, 600), multiplier: 1.5 }] })),
    spreadPremium: maybe(0.2, () => ({ afterMinutes: minutes(300, 700), premium: 0.5 })),
    splitAllowance: rules.split && limit(0.2, 0, 60),
  });
  const quota = () =>
    pick([
      { maxShare: 0.5 },
      { minShare: 0.25 },
      { maxCount: int(1, 2) },
      { maxMeanWorkMinutes: minutes(150, 360) },
      { minMeanWorkMinutes: minutes(100, 240) },
      { maxMeanSpreadMinutes: minutes(200, 420) },
      { maxMeanDrivingMinutes: minutes(120, 300) },
    ]);
  const window = () => {
    const fromMinute = pick([420, 600, 720, 1000, 1200]);
    return {
      fromMinute,
      toMinute: fromMinute + minutes(60, 240),
      minMinutes: minutes(5, 30),
      when: maybe(0.4, condition),
    };
  };

  const added = {
    ...rules,
    bases: maybe(0.3, () => ({
      mode:
        rules.returnToStart?.mode === "REQUIRED" ? "REQUIRED" : pick(["REQUIRED", "NEAREST", "OWN_DEPOT"]),
      places: places(),
    })),
    singleVehicleKind: maybe(0.2, () => ({})),
    keepApart: maybe(0.15, () => [
      pick([{ routes: ["2"] }, { routes: ["2"], otherRoutes: ["3"] }, { vehicleKinds: ["tram"] }]),
    ]),
    minWork: limit(0.1, 30, 120),
    maxPiece: limit(0.2, 120, 300),
    maxPieces: maybe(0.2, () => ({ count: int(1, 4) })),
    dutyWindow: maybe(0.05, hours),
    split: rules.split && { ...rules.split, signsOff: chance(0.4), onlyAtBases: chance(0.3) },
    night: rules.night && { ...rules.night, countsTowardsBreaks: chance(0.6) },
    partRests:
      rules.rests &&
      maybe(0.4, () => [
        { overMinutes: minutes(120, 240), longestMinutes: 10 },
        { overMinutes: minutes(200, 330), longestMinutes: some(15, 30), totalMinutes: minutes(20, 45) },
      ]),
    breakWindows: maybe(0.25, () => Array.from({ length: int(1, 2) }, window)),
    breakPlaces: maybe(0.25, () => ({ appliesTo: pick(["MEAL_BREAKS", "ALL_BREAKS"]), places: places() })),
    breakLoss: maybe(0.25, () => ({
      minutes: some(0, 10),
      places: maybe(0.5, () => [{ place: "B", minutes: minutes(0, 15) }]),
    })),
    splitPay:
      rules.split &&
      maybe(0.3, () => ({
        upToMinutes: some(15, 90),
        share: maybe(0.5, () => 0.25),
        shorterPaid: chance(0.5),
        towardsGuarantee: chance(0.5),
      })),
    allowances: maybe(0.3, () => [
      { name: "hours", minutes: minutes(5, 45), when: condition() },
      { name: "away", minutes: minutes(0, 30), per: "BREAK_AWAY", when: maybe(0.3, condition) },
    ]),
    dutyTypes: rules.dutyTypes?.map((type) => ({ ...type, rules: maybe(0.4, ownRules) })),
    dutyGroups: maybe(0.25, () =>
      ["one", "two"].map((name) => ({ name, when: maybe(0.6, condition), ...(withQuotas && quota()) })),
    ),
  };
  const wishable = PARTS.filter(
    ({ key, check }) => check && !check.isFirm && added[key as keyof typeof added],
  );
  const wishes = maybe(0.35, () =>
    wishable
      .filter(() => chance(0.4))
      .map(({ check }) => ({
        rule: check?.name,
        priceMinutes: minutes(0, 60),
        pricePerMinute: maybe(0.5, () => pick([0.25, 2])),
        giveMinutes: maybe(0.4, () => pick([1, 15, 60])),
      })),
  );
  return { ...added, wishes };
}
