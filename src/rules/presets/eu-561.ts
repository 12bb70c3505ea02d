import type { Rules } from "../rule-set.js";
import { drivable, NEEDS_A_ROSTER, plainPay, workableWeeks } from "./assumed.js";

const REGULATION = "Regulation (EC) 561/2006";

const DIRECTIVE = "Directive 2002/15/EC art. 4(a)";

export const eu561: Rules = {
  description: "The European Union's driving and rest times. Regular routes of up to 50 km are exempt.",
  notChecked: [
    NEEDS_A_ROSTER,
    "Whether a route is exempt (art. 3(a))",
    "Ten hours of driving twice a week, a spread over 13 h, and split daily rest: none is allowed here",
    "A reduced weekly rest repaid later than in the next full one, which is not allowed here",
    "Breaks from work, and night work, under Directive 2002/15/EC",
    "Sign-on and sign-off time, overtime and night pay",
  ],
  ...drivable,
  ...plainPay,
  maxSpread: { minutes: 780, source: `${REGULATION} arts. 4(g) and 8(2) (11 h of rest in each 24)` },
  maxDriving: { minutes: 540, source: `${REGULATION} art. 6(1)` },
  drivingBreak: {
    maxDrivingMinutes: 270,
    patterns: [{ pauseMinutes: [45] }, { pauseMinutes: [15, 30] }],
    source: `${REGULATION} art. 7`,
  },
  roster: {
    ...workableWeeks,
    minRest: {
      minutes: 660,
      reduced: { minutes: 540, count: 3, betweenWeeklyRests: true },
      source: `${REGULATION} arts. 4(g) and 8(4)`,
    },
    weeklyRest: {
      minutes: 2700,
      reduced: { minutes: 1440, repaid: true },
      source: `${REGULATION} art. 8(6)`,
    },
    maxWeeklyDriving: { minutes: 3360, source: `${REGULATION} art. 6(2)` },
    maxFortnightDriving: { minutes: 5400, source: `${REGULATION} art. 6(3)` },
    maxWeeklyWork: { minutes: 3600, source: DIRECTIVE },
    maxAverageWork: { minutes: 2880, weeks: 17, source: `${DIRECTIVE} (four months, taken as 17 weeks)` },
  },
};
