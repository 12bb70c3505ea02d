import type { Rules } from "../rule-set.js";
import { drivable, NEEDS_A_ROSTER, plainPay } from "./assumed.js";

const REGULATION = "Regulation (EC) 561/2006";

export const eu561: Rules = {
  description: "The European Union's driving and rest times. Regular routes of up to 50 km are exempt.",
  notChecked: [
    NEEDS_A_ROSTER,
    "Whether a route is exempt (art. 3(a))",
    "Ten hours of driving twice a week, and reduced or split daily rest: neither is allowed here",
    "Working time and its breaks under Directive 2002/15/EC",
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
};
