import type { Rules } from "../rule-set.js";

const source = "Austrian collective agreement for private bus operators, as the benchmark models it";

export const austria: Rules = {
  description: "The rules and cost of the Austrian bus driver scheduling benchmark.",
  notChecked: ["Rest between days and weekly limits", "Overtime and night pay"],
  signOn: { fromTimetable: true, source },
  changeover: { minutes: 0, fromTimetable: true, source },
  travel: { mode: "TIMED", source },
  maxSpread: { minutes: 840, source },
  maxWork: { minutes: 600, source },
  maxDriving: { minutes: 540, source },
  drivingBreak: {
    maxDrivingMinutes: 240,
    patterns: [{ pauseMinutes: [30] }, { pauseMinutes: [20, 20] }, { pauseMinutes: [15, 15, 15] }],
    travelCounts: true,
    source,
  },
  rests: {
    minMinutes: 15,
    requirements: [
      {
        overWorkMinutes: 360,
        inclusive: true,
        longestMinutes: 30,
        firstWithinMinutes: 360,
        conditionForUnpaid: true,
      },
      { overWorkMinutes: 540, totalMinutes: 45 },
    ],
    unpaid: {
      edgeMinutes: 120,
      capMinutes: 60,
      centred: { edgeMinutes: 180, minMinutes: 30, capMinutes: 90 },
    },
    source,
  },
  split: { minMinutes: 180, source },
  guarantee: { minutes: 390, source },
  preferences: {
    payWeight: 2,
    spreadWeight: 1,
    travelWeight: 1,
    vehicleChangeMinutes: 30,
    splitMinutes: 180,
  },
};
