import type { Rules } from "../../rules/rule-set.js";

const source = "Sample agreement (made up)";

/** An agreement with enough kinds of rule and pay that every part of a report has something in it. */
export const sampleRules: Rules = {
  description: "A made-up labour agreement for the sample network.",
  notChecked: ["Leave, sickness, and pay for Sundays and holidays"],
  signOn: { signOnMinutes: 10, signOffMinutes: 5, source },
  changeover: { minutes: 5, source },
  travel: { mode: "TIMED", source },
  maxSpread: { minutes: 780, source },
  maxWork: { minutes: 600, source },
  maxContinuousWork: { minutes: 330, breakMinutes: 30, source },
  maxVehicleChanges: { count: 3, source },
  maxSplits: { count: 1, source },
  mealBreak: { requiredOverSpreadMinutes: 360, minMinutes: 30, maxUnpaidMinutes: 60, source },
  split: { minMinutes: 120, source },
  guarantee: { minutes: 480, source },
  overtime: { tiers: [{ afterMinutes: 480, multiplier: 1.5 }], source },
  night: { fromMinute: 22 * 60, toMinute: 6 * 60, premium: 0.2, source },
  spreadPremium: { afterMinutes: 720, premium: 0.5, source },
  splitAllowance: { minutes: 15, source },
  preferences: { vehicleChangeMinutes: 5 },
  dutyTypes: [
    { name: "straight", maxSplits: 0, source },
    { name: "split", minSplits: 1, source },
  ],
  roster: {
    minRest: { minutes: 660, source },
    minDaysOff: { count: 2, source },
    maxWeeklyWork: { minutes: 2880, source },
    workRun: { maxDays: 6, source },
    weeklyGuarantee: { minutes: 2400, source },
    weeklyOvertime: { afterMinutes: 2400, multiplier: 1.5, source },
    preferences: { daysOffApartMinutes: 30, startChangeWeight: 0.1 },
  },
};
