import type { Phrasebook } from "./phrasebook.js";

export const en: Phrasebook = {
  rules: {
    OVERLAP: "Overlapping tasks",
    TRAVEL: "Travel between tasks",
    CHANGEOVER: "Changeover time",
    RETURN_TO_START: "Return to the start",
    SINGLE_DEPOT: "One depot",
    MAX_SPREAD: "Longest spread",
    MAX_WORK: "Most work",
    MAX_DRIVING: "Most driving",
    MAX_OVERTIME: "Most overtime",
    MAX_CONTINUOUS_WORK: "Continuous work",
    MAX_VEHICLE_CHANGES: "Vehicle changes",
    MAX_SPLITS: "Number of splits",
    MAX_SPLIT_LENGTH: "Length of a split",
    MIN_PIECE: "Shortest piece",
    DRIVING_BREAK: "Driving break",
    MEAL_BREAK: "Meal break",
    REST: "Rest breaks",
  },
  events: {
    SIGN_ON: "Sign-on",
    DRIVE: "Drive",
    LAYOVER: "Layover",
    TRAVEL: "Travel",
    PAID_BREAK: "Paid break",
    UNPAID_BREAK: "Unpaid break",
    SPLIT: "Split",
    SIGN_OFF: "Sign-off",
  },
  payKinds: {
    WORKED: "Time worked",
    NIGHT_HOUR: "Short night hour",
    GUARANTEE: "Guarantee top-up",
    OVERTIME: "Overtime premium",
    NIGHT_PREMIUM: "Night premium",
    SPREAD_PREMIUM: "Spread premium",
    SPLIT_ALLOWANCE: "Split allowance",
  },
  checks: {
    OVERLAP: (w) =>
      w.passed ? "No two tasks overlap." : `Tasks ${w.firstTask} and ${w.lastTask} overlap by ${w.actual}.`,
    TRAVEL_TIME: (w) =>
      `There is ${w.actual} between tasks ${w.firstTask} and ${w.lastTask}; travel from ${w.from} to ${w.to} takes ${w.limit}.`,
    TRAVEL_ALLOWED: (w) =>
      w.passed
        ? "The driver can reach the start of every task."
        : `Task ${w.firstTask} ends at ${w.from} and task ${w.lastTask} starts at ${w.to}, and the rules give the driver no way to get there.`,
    CHANGEOVER: (w) =>
      `There is ${w.actual} to change vehicle between tasks ${w.firstTask} and ${w.lastTask}; it takes ${w.limit}.`,
    RETURN_TO_START: (w) =>
      w.passed ? "The duty ends where it began." : `The duty begins at ${w.from} but ends at ${w.to}.`,
    TRAVEL_BACK: (w) =>
      w.passed
        ? "The driver can sign off where the duty began."
        : `The duty begins at ${w.from} and ends at ${w.to}, and the rules give the driver no way back.`,
    SINGLE_DEPOT: (w) =>
      w.passed ? "All vehicles are from one depot." : `The vehicles are from ${w.actual} depots.`,
    MAX_SPREAD: (w) => `The spread is ${w.actual}; the limit is ${w.limit}.`,
    MAX_WORK: (w) => `Work is ${w.actual}; the limit is ${w.limit}.`,
    MAX_DRIVING: (w) => `Driving is ${w.actual}; the limit is ${w.limit}.`,
    MAX_OVERTIME: (w) => `Overtime is ${w.actual}; the limit is ${w.limit}.`,
    MAX_CONTINUOUS_WORK: (w) => `Work without a break lasts ${w.actual}; the limit is ${w.limit}.`,
    MAX_VEHICLE_CHANGES: (w) => `The number of vehicle changes is ${w.actual}; the limit is ${w.limit}.`,
    MAX_SPLITS: (w) => `The number of splits is ${w.actual}; the limit is ${w.limit}.`,
    MAX_SPLIT_LENGTH: (w) => `A split lasts ${w.actual}; the limit is ${w.limit}.`,
    MIN_PIECE: (w) => `A piece of work lasts ${w.actual}; it must be at least ${w.limit}.`,
    DRIVING_BREAK: (w) => `Driving without a full break comes to ${w.actual}; the limit is ${w.limit}.`,
    DRIVING_BREAK_PROPORTIONAL: (w) => `Pauses total ${w.actual}; this much driving needs ${w.limit}.`,
    DRIVING_BREAK_UNPAUSED: (w) =>
      `The longest driving without a pause that counts is ${w.actual}; the limit is ${w.limit}.`,
    DRIVING_BREAK_SHORT_DAY: (w) => `Pauses total ${w.actual}; a day this short needs ${w.limit}.`,
    DRIVING_BREAK_SHORT_SPAN: (w) =>
      `The tasks span ${w.actual}; short pauses serve as the break up to ${w.limit}.`,
    MEAL_BREAK_NEEDED: (w) =>
      w.passed
        ? `The spread is ${w.actual}; up to ${w.limit} needs no meal break.`
        : `The spread is ${w.actual} with no meal break; one is needed past ${w.limit}.`,
    MEAL_BREAK_MIN: (w) => `The gap for the meal break is ${w.actual}; it must be at least ${w.limit}.`,
    MEAL_BREAK_MAX: (w) => `The gap for the meal break is ${w.actual}; the limit is ${w.limit}.`,
    MEAL_BREAK_BEFORE: (w) =>
      `The gap for the meal break starts ${w.actual} after sign-on; the limit is ${w.limit}.`,
    MEAL_BREAK_AFTER: (w) =>
      `The gap for the meal break ends ${w.actual} before sign-off; the limit is ${w.limit}.`,
    REST_NOT_DUE: (w) => `Work is ${w.actual}; up to ${w.limit} needs no further rest.`,
    REST_LONGEST: (w) =>
      `${w.none ? "There is no rest" : `The longest rest is ${w.actual}`}; one of at least ${w.limit} is needed.`,
    REST_TOTAL: (w) =>
      `${w.none ? "There is no rest" : `Rests total ${w.actual}`}; at least ${w.limit} is needed.`,
    REST_FIRST: (w) => `The time before any rest is ${w.actual}; the limit is ${w.limit}.`,
    REST_NONE: () => "There is no rest, and this much work needs one.",
  },
  margins: {
    exact: "That is exactly at the limit.",
    spare: (margin) => `That leaves ${margin} to spare.`,
    over: (margin) => `That is ${margin} over.`,
    short: (margin) => `That is ${margin} short.`,
  },
  payLines: {
    WORKED: (w) => `${w.minutes} of work, at the plain rate.`,
    NIGHT_HOUR: (w) => `The short night hour adds ${w.paid} to ${w.minutes} of night work.`,
    GUARANTEE: (w) => `${w.paid} tops the duty up to the guarantee.`,
    OVERTIME: (w) => `${w.minutes} of overtime in tier ${w.tier} earns ${w.percent} extra: ${w.paid}.`,
    NIGHT_PREMIUM: (w) => `${w.minutes} counted at night earns ${w.percent} extra: ${w.paid}.`,
    SPREAD_PREMIUM: (w) => `${w.minutes} of long spread earns ${w.percent} extra: ${w.paid}.`,
    SPLIT_ALLOWANCE: (w) => `The allowance for splits is ${w.paid}.`,
  },
  dutyTypeLimits: {
    MIN_COUNT: (type, actual, limit) =>
      `Duties of type "${type}" number ${actual}; the least allowed is ${limit}.`,
    MAX_COUNT: (type, actual, limit) => `Duties of type "${type}" number ${actual}; the limit is ${limit}.`,
    MIN_SHARE: (type, actual, limit) =>
      `Duties of type "${type}" are ${actual} of all; the least allowed is ${limit}.`,
    MAX_SHARE: (type, actual, limit) =>
      `Duties of type "${type}" are ${actual} of all; the limit is ${limit}.`,
  },
};
