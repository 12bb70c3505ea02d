import type { RosterRules } from "../roster/catalogue.js";
import type { Rules } from "../rule-set.js";

const ASSUMED = "Assumed, not in the statute: replace it with your own agreement";

export const NEEDS_A_ROSTER =
  "In one day's schedule, the rest between days and weekly limits: a roster of the week checks those";

/** What drivers ask of any roster, and no statute says. */
export const workableWeeks: RosterRules = {
  singleDepot: { source: ASSUMED },
  preferences: { daysOffApartMinutes: 60, startChangeWeight: 0.25 },
};

/** For statutes that would allow a sixth day, or a seventh, week after week. */
export const fiveDayWeek: RosterRules = { minDaysOff: { count: 2, source: ASSUMED } };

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
