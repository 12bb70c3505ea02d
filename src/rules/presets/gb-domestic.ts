import type { Rules } from "../rule-set.js";
import { drivable, fiveDayWeek, NEEDS_A_ROSTER, plainPay, workableWeeks } from "./assumed.js";

const ACT = "Transport Act 1968 s. 96, as modified for passenger vehicles";

export const gbDomestic: Rules = {
  description: "Great Britain's domestic drivers' hours for passenger vehicles.",
  notChecked: [
    NEEDS_A_ROSTER,
    "More work after 8.5 h with 45 min of breaks and then 30 min: such a duty must meet the 5.5 h rule",
    "The Working Time Regulations",
    "Sign-on and sign-off time, overtime and night pay",
  ],
  ...drivable,
  ...plainPay,
  maxSpread: { minutes: 960, source: `${ACT} (length of the working day)` },
  maxDriving: { minutes: 600, source: `${ACT} (daily driving)` },
  drivingBreak: {
    maxDrivingMinutes: 330,
    patterns: [{ pauseMinutes: [30] }],
    shortDay: { spanMinutes: 510, pauseMinutes: 45 },
    source: `${ACT} (breaks)`,
  },
  roster: {
    ...workableWeeks,
    ...fiveDayWeek,
    minRest: { minutes: 600, reduced: { minutes: 510, count: 3 }, source: `${ACT} (daily rest)` },
    weeklyRest: { minutes: 1440, withinDays: 13, source: `${ACT} (24 h off in each two weeks)` },
  },
};
