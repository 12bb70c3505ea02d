import type { Rules } from "../rule-set.js";
import { drivable, NEEDS_A_ROSTER } from "./assumed.js";

const source = "A typical US transit contract term: replace it with your own";

export const usTransit: Rules = {
  description: "US federal hours of service, with contract terms typical of transit agencies.",
  notChecked: [
    NEEDS_A_ROSTER,
    "Whether 49 CFR 395.5 applies: government operators are exempt",
    "State meal and rest break laws, which may ask for more than the break assumed here",
    "Weekly overtime",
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
};
