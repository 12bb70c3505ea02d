import type { Rules } from "../rule-set.js";
import { drivable, NEEDS_A_ROSTER, workableWeeks } from "./assumed.js";

const source = "A typical US transit contract term: replace it with your own";

export const usTransit: Rules = {
  description: "US federal hours of service, with contract terms typical of transit agencies.",
  notChecked: [
    NEEDS_A_ROSTER,
    "Whether 49 CFR 395.5 applies: government operators are exempt",
    "State meal and rest break laws, which may ask for more than the break assumed here",
    "The limit of 60 h in 7 days, for an operator that does not run every day (49 CFR 395.5(b)(1))",
  ],
  ...drivable,
  signOn: { signOnMinutes: 10, source },
  maxSpread: { minutes: 960, source: "49 CFR 395.5(a) (8 h off duty, taken in each 24)" },
  maxWork: { minutes: 900, source: "49 CFR 395.5(a)(2)" },
  maxDriving: { minutes: 600, source: "49 CFR 395.5(a)(1)" },
  maxContinuousWork: { minutes: 360, breakMinutes: 30, source },
  maxSplits: { count: 1, source },
  split: { minMinutes: 60, source },
  guarantee: { minutes: 480, source },
  overtime: { tiers: [{ afterMinutes: 480, multiplier: 1.5 }], source },
  spreadPremium: { afterMinutes: 600, premium: 0.5, offsetByOvertime: true, source },
  dutyTypes: [
    { name: "straight", maxSplits: 0, source },
    { name: "split", minSplits: 1, maxShare: 0.4, source },
  ],
  roster: {
    ...workableWeeks,
    minRest: { minutes: 480, source: "49 CFR 395.5(a)" },
    minDaysOff: { count: 2, source },
    maxRollingWork: { minutes: 4200, days: 8, source: "49 CFR 395.5(b)(2)" },
    weeklyGuarantee: { minutes: 2400, source },
    weeklyOvertime: { afterMinutes: 2400, multiplier: 1.5, source: "29 USC 207(a)" },
  },
};
