import type { Rules } from "../rule-set.js";
import { drivable, fiveDayWeek, NEEDS_A_ROSTER, plainPay, workableWeeks } from "./assumed.js";

export const germanyUrban: Rules = {
  description: "Germany's rules for routes of up to 50 km whose stops are on average at most 3 km apart.",
  notChecked: [
    NEEDS_A_ROSTER,
    "The distance between stops: if it is over 3 km, remove drivingBreak.proportional",
    "That the break is 45 min after exactly 4.5 h of unbroken driving (FPersV §1(3) no. 2)",
    "A rest of 10 h that is made up later (ArbZG §5(2)), which is not allowed here",
    "Weekly rest (FPersV §1), and days in lieu of Sundays and holidays (ArbZG §11(3))",
    "Short pauses counted as rests by collective agreement (ArbZG §7)",
    "Sign-on and sign-off time, overtime and night pay",
  ],
  ...drivable,
  ...plainPay,
  maxSpread: {
    minutes: 780,
    source: "FPersV §1(1) with Regulation (EC) 561/2006 art. 8 (11 h of rest in each 24)",
  },
  maxWork: { minutes: 600, source: "ArbZG §3" },
  maxDriving: { minutes: 540, source: "FPersV §1(1) with Regulation (EC) 561/2006 art. 6(1)" },
  maxContinuousWork: { minutes: 360, breakMinutes: 15, source: "ArbZG §4" },
  drivingBreak: {
    maxDrivingMinutes: 270,
    patterns: [{ pauseMinutes: [30] }, { pauseMinutes: [20, 20] }, { pauseMinutes: [15, 15, 15] }],
    proportional: { divisor: 6, minPauseMinutes: 10 },
    source: "FPersV §1(3)",
  },
  rests: {
    minMinutes: 15,
    splitsCount: true,
    requirements: [
      { overWorkMinutes: 360, totalMinutes: 30 },
      { overWorkMinutes: 540, totalMinutes: 45 },
    ],
    unpaid: { capMinutes: 45, source: "ArbZG §2(1) (the cap of 45 min is assumed)" },
    source: "ArbZG §4",
  },
  roster: {
    ...workableWeeks,
    ...fiveDayWeek,
    minRest: { minutes: 660, source: "ArbZG §5(1)" },
    sundaysOff: { count: 15, inWeeks: 52, source: "ArbZG §11(1) (a year, taken as any 52 weeks)" },
    maxAverageWork: { minutes: 2880, weeks: 24, source: "ArbZG §3 (8 h on each of six working days)" },
    maxWeeklyDriving: { minutes: 3360, source: "FPersV §1(1) with Regulation (EC) 561/2006 art. 6(2)" },
    maxFortnightDriving: { minutes: 5400, source: "FPersV §1(1) with Regulation (EC) 561/2006 art. 6(3)" },
  },
};
