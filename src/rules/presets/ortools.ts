import type { Rules } from "../rule-set.js";

const source = "OR-Tools bus driver scheduling sample";

export const ortools: Rules = {
  description: "The rules of the OR-Tools bus driver scheduling sample. Cost is the number of duties.",
  notChecked: ["Rest between days and weekly limits", "A shortest working day", "Pay beyond the time worked"],
  signOn: { signOnMinutes: 10, signOffMinutes: 15, source },
  changeover: { minutes: 2, source },
  maxSpread: { minutes: 720, source },
  maxDriving: { minutes: 540, source },
  drivingBreak: { maxDrivingMinutes: 240, patterns: [{ pauseMinutes: [30] }], source },
  preferences: { payWeight: 0, dutyMinutes: 1 },
};
