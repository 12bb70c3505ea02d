// What each value may be on its own. contradictions.ts compares values with one another.
import { z } from "zod";
import type { Rules } from "../rule-set.js";

const TWO_DAYS = 2880;
/** The solver tracks every partly complete pattern at once, so their number and length are bounded. */
const MAX_PATTERNS = 4;
const MAX_PAUSES = 4;

const between = (min: number, max: number): z.ZodNumber => z.number().min(min).max(max);
const length = between(0, TWO_DAYS);
const positiveLength = between(1, TWO_DAYS);
const count = between(0, 1_000_000).int();
const share = between(0, 1);
const weight = between(0, 1000);
const price = between(0, 100_000);
const premium = between(0, 9);
const flag = z.boolean().optional();

const text = (max: number): z.ZodString =>
  z
    .string()
    .max(max)
    .refine((value) => !/[\0\p{Surrogate}]/u.test(value), "holds a character that is not text");
const source = text(500).optional();

const limit = z.strictObject({ minutes: positiveLength, source });
const amount = z.strictObject({ minutes: length, source });
const countLimit = z.strictObject({ count, source });

const signOnTime = between(0, 240);
const signOn = z.strictObject({
  signOnMinutes: signOnTime.optional(),
  signOffMinutes: signOnTime.optional(),
  depotSignOnMinutes: signOnTime.optional(),
  depotSignOffMinutes: signOnTime.optional(),
  fromTimetable: flag,
  places: z
    .array(z.strictObject({ place: text(200), signOnMinutes: signOnTime, signOffMinutes: signOnTime }))
    .max(1000)
    .optional(),
  source,
});

const drivingBreak = z.strictObject({
  maxDrivingMinutes: positiveLength,
  patterns: z
    .array(z.strictObject({ pauseMinutes: z.array(positiveLength).min(1).max(MAX_PAUSES) }))
    .max(MAX_PATTERNS),
  accumulated: z.strictObject({ totalMinutes: positiveLength, minPauseMinutes: positiveLength }).optional(),
  proportional: z.strictObject({ divisor: between(1, 100), minPauseMinutes: positiveLength }).optional(),
  shortDay: z.strictObject({ spanMinutes: positiveLength, pauseMinutes: positiveLength }).optional(),
  travelCounts: flag,
  source,
});

const mealBreak = z.strictObject({
  requiredOverSpreadMinutes: length.optional(),
  minMinutes: positiveLength,
  maxMinutes: positiveLength.optional(),
  maxBeforeMinutes: positiveLength.optional(),
  maxAfterMinutes: positiveLength.optional(),
  maxUnpaidMinutes: length.optional(),
  takeLongest: flag,
  source,
});

const restRequirement = z.strictObject({
  overWorkMinutes: length,
  inclusive: flag,
  longestMinutes: positiveLength.optional(),
  totalMinutes: positiveLength.optional(),
  firstWithinMinutes: positiveLength.optional(),
  conditionForUnpaid: flag,
  source,
});

const unpaidRests = z.strictObject({
  edgeMinutes: length.optional(),
  capMinutes: length.optional(),
  centred: z.strictObject({ edgeMinutes: length, minMinutes: positiveLength, capMinutes: length }).optional(),
  source,
});

const dutyType = z.strictObject({
  name: text(100).trim().min(1),
  minSplits: count.optional(),
  maxSplits: count.optional(),
  minWorkMinutes: length.optional(),
  maxWorkMinutes: length.optional(),
  minSpreadMinutes: length.optional(),
  maxSpreadMinutes: length.optional(),
  signOnFromMinute: between(-1440, TWO_DAYS).optional(),
  signOffByMinute: between(-1440, TWO_DAYS).optional(),
  minCount: count.optional(),
  maxCount: count.optional(),
  minShare: share.optional(),
  maxShare: share.optional(),
  source,
});

export const rulesShape = z
  .strictObject({
    description: text(2000),
    notChecked: z.array(text(500)).max(50),

    signOn,
    changeover: z.strictObject({ minutes: length, fromTimetable: flag, source }),
    travel: z.strictObject({
      mode: z.enum(["TIMED", "NEVER", "DURING_MEAL_BREAK"]),
      defaultMinutes: length.optional(),
      source,
    }),
    returnToStart: z.strictObject({ mode: z.enum(["REQUIRED", "TRAVEL_BACK"]), source }),
    singleDepot: z.strictObject({ source }),

    maxSpread: limit,
    maxWork: limit,
    maxDriving: limit,
    maxOvertime: amount,
    maxContinuousWork: z.strictObject({ minutes: positiveLength, breakMinutes: positiveLength, source }),
    maxVehicleChanges: countLimit,
    maxSplits: countLimit,
    minPiece: amount,

    drivingBreak,
    mealBreak,
    rests: z.strictObject({
      minMinutes: positiveLength,
      splitsCount: flag,
      requirements: z.array(restRequirement).max(8).optional(),
      unpaid: unpaidRests.optional(),
      source,
    }),
    split: z.strictObject({ minMinutes: positiveLength, maxMinutes: positiveLength.optional(), source }),

    guarantee: amount,
    overtime: z.strictObject({
      tiers: z
        .array(z.strictObject({ afterMinutes: length, multiplier: between(1, 10) }))
        .min(1)
        .max(8),
      source,
    }),
    night: z.strictObject({
      fromMinute: between(0, 1440),
      toMinute: between(0, 1440),
      hourMinutes: between(30, 60).optional(),
      premium: premium.optional(),
      source,
    }),
    spreadPremium: z.strictObject({ afterMinutes: length, premium, offsetByOvertime: flag, source }),
    splitAllowance: amount,

    preferences: z
      .strictObject({
        payWeight: weight,
        spreadWeight: weight,
        travelWeight: weight,
        dutyMinutes: price,
        vehicleChangeMinutes: price,
        splitMinutes: price,
      })
      .partial(),
    dutyTypes: z.array(dutyType).max(16),
  })
  .partial() satisfies z.ZodType<Rules>;
