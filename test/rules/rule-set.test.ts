import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diffRules } from "../../src/rules/diff.js";
import { overrideRules } from "../../src/rules/override.js";
import { parseRules } from "../../src/rules/parse-rules.js";
import { presetNamed, presets } from "../../src/rules/presets/index.js";
import { isInForce } from "../../src/rules/rule-set.js";
import { InputError } from "../../src/timetable/input-error.js";
import { randomRules } from "../support/random-rules.js";

function faultsOf(attempt: () => unknown) {
  try {
    attempt();
    return [];
  } catch (error) {
    if (error instanceof InputError) return error.faults;
    throw error;
  }
}

const tiers = (...all: number[][]) => ({
  overtime: { tiers: all.map(([afterMinutes, multiplier]) => ({ afterMinutes, multiplier })) },
});
const patterns = (...all: number[][]) => ({
  drivingBreak: { maxDrivingMinutes: 240, patterns: all.map((pauseMinutes) => ({ pauseMinutes })) },
});
const rests = (more: object) => ({ rests: { minMinutes: 15, ...more }, split: { minMinutes: 60 } });
const centred = { edgeMinutes: 180, minMinutes: 30, capMinutes: 45 };
const place = { place: "A", signOnMinutes: 1, signOffMinutes: 1 };

describe("parseRules", () => {
  test.each<[string, object]>([
    ["maxSpred", { maxSpred: { minutes: 720 } }],
    ["maxSpread", { maxSpread: 720 }],
    ["maxSpread.minutes", { maxSpread: {} }],
    ["maxSpread.minutes", { maxSpread: { minutes: "720" } }],
    ["maxSpread.minutes", { maxSpread: { minutes: 0 } }],
    ["maxSpread.minutes", { maxSpread: { minutes: 43_200 } }],
    ["maxSpread.minutes", { maxSpread: { minutes: Number.NaN } }],
    ["maxSpread.minutes", { maxSpread: { minutes: 13 }, guarantee: { minutes: 440 } }],
    ["maxSpread.source", { maxSpread: { minutes: 720, source: "a\0b" } }],
    ["maxWork.minutes", { maxWork: { minutes: 20 }, signOn: { signOnMinutes: 10, signOffMinutes: 10 } }],
    ["maxWork.minutes", { maxWork: { minutes: 60 }, minPiece: { minutes: 90 } }],
    ["maxVehicleChanges.count", { maxVehicleChanges: { count: 1.5 } }],
    ["maxOvertime", { maxOvertime: { minutes: 120 } }],
    ["maxSplits", { maxSplits: { count: 1 } }],
    ["splitAllowance", { splitAllowance: { minutes: 10 } }],
    ["travel.mode", { travel: { mode: "BY_TAXI" } }],
    ["travel.mode", { travel: { mode: "DURING_MEAL_BREAK" } }],
    ["signOn.places.1.place", { signOn: { places: [place, place] } }],
    ["mealBreak.maxMinutes", { mealBreak: { minMinutes: 60, maxMinutes: 59 } }],
    ["split.maxMinutes", { split: { minMinutes: 60, maxMinutes: 59 } }],
    ["drivingBreak.patterns", patterns()],
    ["drivingBreak.patterns", patterns([5], [6], [7], [8], [9])],
    ["drivingBreak.patterns.0.pauseMinutes", patterns([])],
    ["drivingBreak.patterns.1.pauseMinutes", patterns([30], [5, 5, 5, 5, 5])],
    ["rests.minMinutes", rests({ minMinutes: 60 })],
    ["rests.requirements.0", rests({ requirements: [{ overWorkMinutes: 360 }] })],
    [
      "rests.requirements.0.longestMinutes",
      rests({ requirements: [{ overWorkMinutes: 360, longestMinutes: 60 }] }),
    ],
    ["rests.unpaid.centred", rests({ unpaid: { centred } })],
    ["rests.unpaid.centred.capMinutes", rests({ unpaid: { capMinutes: 60, centred } })],
    ["overtime.tiers", tiers()],
    ["overtime.tiers.0.multiplier", tiers([480, 0.5])],
    ["overtime.tiers.0.multiplier", tiers([480, 150])],
    ["overtime.tiers.1.multiplier", tiers([480, 2], [540, 1.5])],
    ["overtime.tiers.1.afterMinutes", tiers([480, 1.5], [480, 2])],
    ["night.toMinute", { night: { fromMinute: 0, toMinute: 1440 } }],
    ["night.hourMinutes", { night: { fromMinute: 1320, toMinute: 300, hourMinutes: 61 } }],
    ["night.premium", { night: { fromMinute: 1320, toMinute: 300, premium: 20 } }],
    ["spreadPremium.premium", { spreadPremium: { afterMinutes: 600, premium: -0.5 } }],
    ["preferences.spreadWeight", { preferences: { spreadWeight: -1 } }],
    ["preferences.payWeight", { preferences: { payWeight: 0 } }],
    ["dutyTypes.0.name", { dutyTypes: [{ name: " " }] }],
    ["dutyTypes.1.name", { dutyTypes: [{ name: "a" }, { name: "a" }] }],
    ["dutyTypes.0.maxShare", { dutyTypes: [{ name: "a", maxShare: 40 }] }],
    ["dutyTypes.0.maxCount", { dutyTypes: [{ name: "a", minCount: 3, maxCount: 2 }] }],
    [
      "dutyTypes.1.minShare",
      {
        dutyTypes: [
          { name: "a", minShare: 0.6 },
          { name: "b", minShare: 0.5 },
        ],
      },
    ],
  ])("refuses %s in %j", (path, rules) => {
    const faults = faultsOf(() => parseRules(rules));
    expect(faults.map((fault) => fault.field?.join("."))).toEqual([path]);
    expect(faults[0].message.startsWith(`${path} `)).toBe(true);
  });

  test("says what it found and what would do", () => {
    expect(
      faultsOf(() => parseRules({ split: { minMinutes: -5, max: 1 } })).map((fault) => fault.message),
    ).toEqual([
      "split.minMinutes is -5, but must be at least 1.",
      "split.max is not known. The fields here are minMinutes, maxMinutes, signsOff, onlyAtBases, source.",
    ]);
  });

  test("reads null as absent", () => {
    expect(parseRules({ maxWork: null, split: { minMinutes: 60, maxMinutes: null } })).toStrictEqual({
      split: { minMinutes: 60 },
    });
  });
});

describe("presets", () => {
  test.each(Object.entries(presets))(
    "%s is valid, cites a source for each rule and says what it leaves out",
    (_, rules) => {
      expect(parseRules(rules)).toEqual(rules);
      const { description, validFrom, validUntil, notChecked, preferences, dutyTypes = [], ...daily } = rules;
      const { roster: { preferences: _weekly, ...acrossDays } = {}, ...parts } = daily;
      expect(description).toBeTruthy();
      expect(notChecked?.length).toBeGreaterThan(0);
      expect(
        [...Object.values(parts), ...Object.values(acrossDays), ...dutyTypes].filter((part) => !part.source),
      ).toEqual([]);
    },
  );

  test.each([
    ["2026-12-15", "brazil-clt"],
    ["2026-12-16", "brazil-clt-42"],
    ["2027-12-15", "brazil-clt-42"],
    ["2027-12-16", "brazil-clt-40"],
  ])("on %s, Brazil's law is %s alone", (day, name) => {
    const brazilian = Object.keys(presets).filter((each) => each.startsWith("brazil"));
    expect(brazilian.filter((each) => isInForce(presets[each], day))).toEqual([name]);
  });

  test.each(["brasil", "constructor", ""])("%j is refused with the list", (name) => {
    expect(() => presetNamed(name)).toThrow(/The presets are brazil-clt, /);
  });
});

describe("overrideRules", () => {
  const base = presets["us-transit"];

  test("merges parts, replaces lists and removes nulls, leaving the base alone", () => {
    const before = structuredClone(base);
    const rules = overrideRules(base, {
      split: { maxMinutes: 240, source: "Clause 9" },
      dutyTypes: [{ name: "any" }],
      guarantee: null,
      spreadPremium: { offsetByOvertime: null },
    });
    expect(rules.split).toEqual({ minMinutes: 60, maxMinutes: 240, source: "Clause 9" });
    expect(rules.dutyTypes).toEqual([{ name: "any" }]);
    expect(rules).not.toHaveProperty("guarantee");
    expect(rules.spreadPremium).not.toHaveProperty("offsetByOvertime");
    expect(base).toEqual(before);
  });

  test("does not let a changed figure cite the statute as it stands", () => {
    const once = overrideRules(base, { maxDriving: { minutes: 660 }, maxWork: { minutes: 900 } });
    expect(once.maxDriving?.source).toBe("Adapted from: 49 CFR 395.5(a)(1)");
    expect(once.maxWork?.source).toBe("49 CFR 395.5(a)(2)");
    expect(overrideRules(once, { maxDriving: { minutes: 670 } }).maxDriving?.source).toBe(
      once.maxDriving?.source,
    );
  });

  test("checks the result as a whole", () => {
    expect(faultsOf(() => overrideRules(base, { split: null }))).toMatchObject([
      { code: "CONTRADICTORY_RULES", field: ["maxSplits"] },
    ]);
  });

  test("gives rules or an InputError, whatever it is given", () => {
    const key = fc.constantFrom(
      ...Object.keys(presets.austria),
      "minutes",
      "source",
      "unpaid",
      "requirements",
      "patterns",
      "__proto__",
    );
    const patch = fc.object({ key, maxDepth: 4, maxKeys: 2 });
    const isExplained = (overrides: unknown) =>
      faultsOf(() => overrideRules(presets.austria, overrides)).every((fault) =>
        /^\S.* .*\.$/s.test(fault.message),
      );
    fc.assert(fc.property(fc.oneof(patch, fc.jsonValue()), isExplained), { seed: 3, numRuns: 1500 });
  });
});

describe("diffRules", () => {
  test("lists each value that was changed, added or removed", () => {
    const before = { maxSpread: { minutes: 780 }, maxWork: { minutes: 600 }, ...tiers([480, 1.5]) };
    const after = { maxSpread: { minutes: 720 }, singleDepot: {}, ...tiers([480, 1.6]) };
    expect(
      diffRules(before, after).map(({ path, before, after }) => [path.join("."), before, after]),
    ).toEqual([
      ["maxSpread.minutes", 780, 720],
      ["maxWork.minutes", 600, null],
      ["overtime.tiers.0.multiplier", 1.5, 1.6],
      ["singleDepot", null, true],
    ]);
  });

  test("is empty for equal rules, and the same both ways round", () => {
    for (let seed = 0; seed < 50; seed++) {
      const [one, other] = [randomRules(seed), randomRules(seed + 1)];
      expect(diffRules(one, structuredClone(one))).toEqual([]);
      const reversed = diffRules(other, one).map(({ path, before, after }) => ({
        path,
        before: after,
        after: before,
      }));
      expect(reversed.length).toBeGreaterThan(0);
      expect(diffRules(one, other)).toEqual(reversed);
    }
  });
});
