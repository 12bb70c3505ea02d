import type { Rules } from "../rule-set.js";

const PARAMETERS = "Maringá benchmark, parameter file";
const PAPER = "Rizzato, Sakiyama, Constantino and Romão";
const INFERRED = "Inferred from the costs published for the Maringá benchmark";

export const maringa: Rules = {
  description: "The rules of the Maringá benchmark days. A task starts where the last one ended.",
  notChecked: ["Rest between days and weekly limits", "Driving time", "Sign-on and sign-off time"],
  travel: { mode: "NEVER", source: PARAMETERS },
  maxSpread: { minutes: 780, source: PARAMETERS },
  maxWork: { minutes: 560, source: PARAMETERS },
  mealBreak: {
    requiredOverSpreadMinutes: 360,
    minMinutes: 90,
    maxMinutes: 300,
    maxBeforeMinutes: 360,
    maxAfterMinutes: 360,
    takeLongest: true,
    source: PARAMETERS,
  },
  guarantee: { minutes: 440, source: PAPER },
  overtime: { tiers: [{ afterMinutes: 440, multiplier: 1.5 }], source: INFERRED },
  night: { fromMinute: 22 * 60, toMinute: 5 * 60, hourMinutes: 52.5, source: INFERRED },
};

export const maringaOpen: Rules = {
  ...maringa,
  description: "The rules of the Maringá benchmark days, but the driver may change place during the break.",
  travel: { mode: "DURING_MEAL_BREAK", source: "A looser reading of the Maringá benchmark" },
};
