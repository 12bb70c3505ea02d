import type { Rules } from "../rule-set.js";
import { drivable, NEEDS_A_ROSTER, workableWeeks } from "./assumed.js";

const AMENDMENT = "Constitutional Amendment 141 of 2026";

function weekOf(hours: number, daysOff: number, source: string, restSource: string): Rules["roster"] {
  return {
    ...workableWeeks,
    minRest: { minutes: 660, source: "CLT art. 66" },
    weeklyRest: { minutes: 2100, source: "CLT arts. 66 and 67 (24 h, added to the 11 h as the courts do)" },
    minDaysOff: { count: daysOff, source: restSource },
    weeklyGuarantee: { minutes: 60 * hours, source: `${source} (the whole week is assumed to be paid)` },
    weeklyOvertime: { afterMinutes: 60 * hours, multiplier: 1.5, source: `${source}, and CLT art. 59 §1` },
  };
}

export const brazilClt: Rules = {
  description:
    "Brazil's labour code (CLT) and traffic code (CTB), with a day of 7 h 20: the law until the week of 44 h ended on 2026-12-16.",
  validUntil: "2026-12-15",
  notChecked: [
    NEEDS_A_ROSTER,
    "A collective agreement that lengthens, reduces or splits the meal break (CLT art. 71 §5)",
    "Night pay for work that runs on past 05:00, and overtime compounded on the night premium",
    "Sunday and holiday pay, and the pay of rest days",
    "How often a rest day falls on Sunday, which is unsettled: add roster.sundaysOff and rotate",
    "Sign-on and sign-off time",
    "Whether CTB art. 67-C binds urban service: it is applied as if it did",
  ],
  ...drivable,
  maxSpread: { minutes: 780, source: "CLT art. 235-C §3 and CTB art. 67-C §3 (11 h of rest in each 24)" },
  maxOvertime: { minutes: 120, source: "CLT arts. 59 and 235-C" },
  drivingBreak: {
    maxDrivingMinutes: 240,
    patterns: [{ pauseMinutes: [30] }],
    accumulated: { totalMinutes: 30, minPauseMinutes: 5 },
    source: "CTB art. 67-C §1-A (the shortest part, 5 min, is assumed)",
  },
  mealBreak: { requiredOverSpreadMinutes: 360, minMinutes: 60, maxMinutes: 120, source: "CLT art. 71" },
  rests: {
    minMinutes: 15,
    requirements: [{ overWorkMinutes: 240, longestMinutes: 15 }],
    source: "CLT art. 71 §1",
  },
  maxContinuousWork: { minutes: 360, breakMinutes: 60, source: "CLT art. 71" },
  guarantee: { minutes: 440, source: "Constitution art. 7 XIII (44 h a week, taken over six days)" },
  overtime: { tiers: [{ afterMinutes: 440, multiplier: 1.5 }], source: "CLT art. 59 §1" },
  night: {
    fromMinute: 22 * 60,
    toMinute: 5 * 60,
    hourMinutes: 52.5,
    premium: 0.2,
    countsTowardsBreaks: true,
    source: "CLT art. 73 (it counts towards the hours of art. 71)",
  },
  roster: weekOf(44, 1, "Constitution art. 7 XIII", "CLT art. 67"),
};

function withDayOf(minutes: number, source: string): Rules {
  const { validUntil: _, ...lasting } = brazilClt;
  return {
    ...lasting,
    notChecked: [
      ...(brazilClt.notChecked ?? []),
      `Whether a concession's contract delays the shorter week (${AMENDMENT}, art. 9)`,
    ],
    guarantee: { minutes, source },
    overtime: { tiers: [{ afterMinutes: minutes, multiplier: 1.5 }], source: "CLT art. 59 §1" },
    roster: weekOf((5 * minutes) / 60, 2, AMENDMENT, AMENDMENT),
  };
}

export const brazilClt42: Rules = {
  ...withDayOf(
    504,
    `${AMENDMENT} (42 h a week, taken over five days; a day past 8 h needs a collective agreement)`,
  ),
  description:
    "Brazil's labour code (CLT) and traffic code (CTB) in the year of the 42 h week, with a day of 8 h 24.",
  validFrom: "2026-12-16",
  validUntil: "2027-12-15",
  maxOvertime: {
    minutes: 96,
    source: "CLT arts. 59 and 235-C (assumed to count from 8 h, for a day of at most 10 h)",
  },
};

export const brazilClt40: Rules = {
  ...withDayOf(480, `${AMENDMENT} (40 h a week, taken over five days)`),
  description: "Brazil's labour code (CLT) and traffic code (CTB) under the 40 h week, with a day of 8 h.",
  validFrom: "2027-12-16",
};
