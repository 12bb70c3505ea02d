import { Float } from "type-graphql";
import type * as model from "../../../rules/rule-set.js";
import { Always, Maybe, RulePart, Source } from "./mirror.js";

@RulePart("One rate of overtime.")
class OvertimeTier {
  @Always(Float, "It starts after this much counted time.")
  afterMinutes!: number;

  @Always(Float, "What each minute is paid, up to the next tier: 1.5 is time and a half.")
  multiplier!: number;
}

@RulePart("Pay for long work.")
export class OvertimeRule implements model.OvertimeRule {
  @Always([OvertimeTier], "Rising in both time and multiplier.")
  tiers!: OvertimeTier[];

  @Source()
  source?: string;
}

@RulePart("Pay for work at night, by the wall clock. The window may cross midnight.")
export class NightRule implements model.NightRule {
  @Always(Float, "When night starts, in minutes after midnight.")
  fromMinute!: number;

  @Always(Float, "When night ends, in minutes after midnight.")
  toMinute!: number;

  @Maybe(Float, "This much night work counts as an hour: 52.5 in Brazil. Absent: 60.")
  hourMinutes?: number;

  @Maybe(Float, "Extra pay for each counted night minute: 0.2 is 20%.")
  premium?: number;

  @Source()
  source?: string;
}

@RulePart("Pay for a long spread.")
export class SpreadPremiumRule implements model.SpreadPremiumRule {
  @Always(Float, "It starts after this much spread.")
  afterMinutes!: number;

  @Always(Float, "Extra pay for each further minute: 0.5 makes time and a half.")
  premium!: number;

  @Maybe(Boolean, "Pay only the part of it that exceeds the overtime premium.")
  offsetByOvertime?: boolean;

  @Source()
  source?: string;
}

@RulePart("What steers the solver but is not pay. Cost is their weighted sum, in minutes.")
export class Preferences implements model.Preferences {
  @Maybe(Float, "The cost of a paid minute. Absent: 1.")
  payWeight?: number;

  @Maybe(Float, "The cost of a minute of spread.")
  spreadWeight?: number;

  @Maybe(Float, "The cost of a minute of travel.")
  travelWeight?: number;

  @Maybe(Float, "The cost of a duty.")
  dutyMinutes?: number;

  @Maybe(Float, "The cost of a vehicle change.")
  vehicleChangeMinutes?: number;

  @Maybe(Float, "The cost of a split.")
  splitMinutes?: number;
}
