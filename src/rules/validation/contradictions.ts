import type { DutyType, Rules } from "../rule-set.js";

export interface Contradiction {
  /** Dotted, as `mealBreak.maxMinutes`. */
  path: string;
  /** Completes a sentence that starts with the path. */
  complaint: string;
}

type Found = Generator<Contradiction>;

/** Values that are sound alone and make no sense together. */
export function contradictionsIn(rules: Rules): Contradiction[] {
  return [
    ...inGettingAbout(rules),
    ...inLimits(rules),
    ...inBreaks(rules),
    ...inPay(rules),
    ...inDutyTypes(rules.dutyTypes ?? []),
  ];
}

function* notBelow(
  path: string,
  value: number | undefined,
  floorPath: string,
  floor: number | undefined,
): Found {
  if (value !== undefined && floor !== undefined && value < floor) {
    yield { path, complaint: `is ${value}, which is less than ${floorPath} (${floor})` };
  }
}

function* repeats(values: string[], pathOf: (index: number) => string): Found {
  for (const [index, value] of values.entries()) {
    if (values.indexOf(value) < index) yield { path: pathOf(index), complaint: `repeats "${value}"` };
  }
}

function* inGettingAbout({ travel, mealBreak, signOn }: Rules): Found {
  if (travel?.mode === "DURING_MEAL_BREAK" && !mealBreak) {
    yield { path: "travel.mode", complaint: "is DURING_MEAL_BREAK, but there is no mealBreak" };
  }
  const places = (signOn?.places ?? []).map(({ place }) => place);
  yield* repeats(places, (index) => `signOn.places.${index}.place`);
}

// A limit that a tighter one makes idle (work over spread, say) is harmless, and sweeps make such sets.
function* inLimits(rules: Rules): Found {
  const { maxSpread, maxWork, signOn, minPiece } = rules;
  const signing = (signOn?.signOnMinutes ?? 0) + (signOn?.signOffMinutes ?? 0);
  for (const [path, limit] of [
    ["maxSpread.minutes", maxSpread],
    ["maxWork.minutes", maxWork],
  ] as const) {
    if (limit && limit.minutes <= signing) {
      yield { path, complaint: `is ${limit.minutes}, which sign-on and sign-off (${signing}) use up` };
    }
    yield* notBelow(path, limit?.minutes, "minPiece.minutes", minPiece?.minutes);
  }
  yield* notBelow("maxSpread.minutes", maxSpread?.minutes, "guarantee.minutes", rules.guarantee?.minutes);
  if (rules.maxOvertime && !rules.overtime) {
    yield { path: "maxOvertime", complaint: "needs overtime, whose first tier says where overtime starts" };
  }
  for (const path of ["maxSplits", "splitAllowance"] as const) {
    if (rules[path] && !rules.split) yield { path, complaint: "needs split, which says what a split is" };
  }
}

function* inBreaks({ drivingBreak, mealBreak, split, rests, maxSpread }: Rules): Found {
  if (drivingBreak && drivingBreak.patterns.length === 0 && !drivingBreak.accumulated) {
    yield { path: "drivingBreak.patterns", complaint: "needs a pattern, unless accumulated is given" };
  }
  const { shortDay } = drivingBreak ?? {};
  yield* notBelow(
    "drivingBreak.shortDay.spanMinutes",
    shortDay?.spanMinutes,
    "its pauseMinutes",
    shortDay?.pauseMinutes,
  );
  yield* notBelow(
    "mealBreak.maxMinutes",
    mealBreak?.maxMinutes,
    "mealBreak.minMinutes",
    mealBreak?.minMinutes,
  );
  yield* notBelow("maxSpread.minutes", maxSpread?.minutes, "mealBreak.minMinutes", mealBreak?.minMinutes);
  yield* notBelow("split.maxMinutes", split?.maxMinutes, "split.minMinutes", split?.minMinutes);
  if (!rests) return;
  const splitsFrom = split && !rests.splitsCount ? split.minMinutes : Number.POSITIVE_INFINITY;
  const onlyASplit = `which is a split (from ${splitsFrom}), and a split is no rest without rests.splitsCount`;
  if (rests.minMinutes >= splitsFrom) {
    yield { path: "rests.minMinutes", complaint: `is ${rests.minMinutes}, ${onlyASplit}` };
  }
  for (const [index, { longestMinutes, totalMinutes, firstWithinMinutes }] of (
    rests.requirements ?? []
  ).entries()) {
    const path = `rests.requirements.${index}`;
    if ((longestMinutes ?? totalMinutes ?? firstWithinMinutes) === undefined) {
      yield { path, complaint: "asks for nothing: give longestMinutes, totalMinutes or firstWithinMinutes" };
    }
    if (longestMinutes !== undefined && longestMinutes >= splitsFrom) {
      yield { path: `${path}.longestMinutes`, complaint: `is ${longestMinutes}, ${onlyASplit}` };
    }
  }
  const { centred, capMinutes, edgeMinutes } = rests.unpaid ?? {};
  if (centred && capMinutes === undefined) {
    yield {
      path: "rests.unpaid.centred",
      complaint: "raises a cap, but there is no rests.unpaid.capMinutes",
    };
  }
  yield* notBelow(
    "rests.unpaid.centred.capMinutes",
    centred?.capMinutes,
    "rests.unpaid.capMinutes",
    capMinutes,
  );
  yield* notBelow(
    "rests.unpaid.centred.edgeMinutes",
    centred?.edgeMinutes,
    "rests.unpaid.edgeMinutes",
    edgeMinutes,
  );
}

function* inPay({ overtime, night, preferences }: Rules): Found {
  const tiers = overtime?.tiers ?? [];
  for (let index = 1; index < tiers.length; index++) {
    const [before, tier] = [tiers[index - 1], tiers[index]];
    const path = `overtime.tiers.${index}`;
    if (tier.afterMinutes <= before.afterMinutes) {
      const complaint = `is ${tier.afterMinutes}, but must be more than the tier before (${before.afterMinutes})`;
      yield { path: `${path}.afterMinutes`, complaint };
    }
    yield* notBelow(`${path}.multiplier`, tier.multiplier, "the tier before", before.multiplier);
  }
  if (night && night.fromMinute % 1440 === night.toMinute % 1440) {
    yield { path: "night.toMinute", complaint: "is the same time of day as night.fromMinute" };
  }
  if (preferences?.payWeight === 0 && !preferences.dutyMinutes && !preferences.spreadWeight) {
    const complaint = "is 0, so a duty would cost nothing: give dutyMinutes or spreadWeight too";
    yield { path: "preferences.payWeight", complaint };
  }
}

const RANGES = [
  ["minSplits", "maxSplits"],
  ["minWorkMinutes", "maxWorkMinutes"],
  ["minSpreadMinutes", "maxSpreadMinutes"],
  ["minWorkMinutes", "maxSpreadMinutes"],
  ["signOnFromMinute", "signOffByMinute"],
  ["minCount", "maxCount"],
  ["minShare", "maxShare"],
] as const;

function* inDutyTypes(types: DutyType[]): Found {
  const names = types.map(({ name }) => name);
  yield* repeats(names, (index) => `dutyTypes.${index}.name`);
  let shares = 0;
  for (const [index, type] of types.entries()) {
    for (const [least, most] of RANGES) {
      yield* notBelow(`dutyTypes.${index}.${most}`, type[most], `its ${least}`, type[least]);
    }
    shares += type.minShare ?? 0;
    if (type.minShare && shares > 1 + 1e-9) {
      yield {
        path: `dutyTypes.${index}.minShare`,
        complaint: "brings the least shares to more than 1 in all",
      };
    }
  }
}
