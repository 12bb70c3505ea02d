import type { Rules } from "../rule-set.js";

const ASSUMED = "Assumed, not in the statute: replace it with your own agreement";

export const NEEDS_A_ROSTER =
  "Rest between one day's duty and the next, and weekly limits, which need a roster";

/** What any schedule needs if it is really to be driven, and no statute says. */
export const drivable: Rules = {
  travel: { mode: "TIMED", defaultMinutes: 30, source: ASSUMED },
  returnToStart: { mode: "TRAVEL_BACK", source: ASSUMED },
  singleDepot: { source: ASSUMED },
  singleVehicleKind: { source: ASSUMED },
  changeover: { minutes: 5, source: ASSUMED },
  preferences: { vehicleChangeMinutes: 5 },
};

/** For statutes that are silent on pay. With no guarantee, the cheapest schedule has a driver for each task. */
export const plainPay: Rules = {
  split: { minMinutes: 120, source: ASSUMED },
  guarantee: { minutes: 420, source: ASSUMED },
};
