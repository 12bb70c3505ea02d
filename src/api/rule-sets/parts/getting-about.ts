import { Float } from "type-graphql";
import type * as model from "../../../rules/rule-set.js";
import { describedEnum } from "../../described-enum.js";
import { Always, Maybe, RulePart, Source } from "./mirror.js";

const TravelMode = describedEnum<model.TravelRule["mode"]>(
  "TravelMode",
  "When a driver may change place without a vehicle.",
  {
    TIMED: "In any gap long enough, by the timetable's travel times. It is work.",
    NEVER: "Not at all.",
    DURING_MEAL_BREAK: "Only in the meal break, taking no time.",
  },
);

const ReturnMode = describedEnum<model.ReturnRule["mode"]>(
  "ReturnMode",
  "How a duty comes to end where it began.",
  {
    REQUIRED: "The last task must end where the first began.",
    TRAVEL_BACK: "If it does not, the driver travels back, as work.",
  },
);

@RulePart("Sign-on and sign-off time at one place.")
class PlaceSignOn {
  @Always(String, "The place's code.")
  place!: string;

  @Always(Float, "Before a first task that starts here.")
  signOnMinutes!: number;

  @Always(Float, "After a last task that ends here.")
  signOffMinutes!: number;
}

@RulePart(
  "Paid time before and after a duty's tasks. A place's own entry wins, then the timetable's figure, then the depot figure, then the general one.",
)
export class SignOnRule implements model.SignOnRule {
  @Maybe(Float, "Before the first task.")
  signOnMinutes?: number;

  @Maybe(Float, "After the last task.")
  signOffMinutes?: number;

  @Maybe(Float, "Before a first task that starts at a depot.")
  depotSignOnMinutes?: number;

  @Maybe(Float, "After a last task that ends at a depot.")
  depotSignOffMinutes?: number;

  @Maybe(Boolean, "Take a place's times from the timetable, where it has them.")
  fromTimetable?: boolean;

  @Maybe([PlaceSignOn], "Times at named places.")
  places?: PlaceSignOn[];

  @Source()
  source?: string;
}

@RulePart("The shortest gap in which to change vehicle. It runs alongside any travel.")
export class ChangeoverRule implements model.ChangeoverRule {
  @Always(Float, "The shortest gap.")
  minutes!: number;

  @Maybe(Boolean, "Take a place's own changeover time, where the timetable has one.")
  fromTimetable?: boolean;

  @Source()
  source?: string;
}

@RulePart("How a driver gets from one task to the next. Staying on the vehicle is always possible.")
export class TravelRule implements model.TravelRule {
  @Always(TravelMode, "When the driver may change place.")
  mode!: model.TravelRule["mode"];

  @Maybe(
    Float,
    "The time to use where the timetable neither lists nor can estimate one. Without it there is no way.",
  )
  defaultMinutes?: number;

  @Source()
  source?: string;
}

@RulePart("Ending where the duty began.")
export class ReturnRule implements model.ReturnRule {
  @Always(ReturnMode, "How the driver gets there.")
  mode!: model.ReturnRule["mode"];

  @Source()
  source?: string;
}

@RulePart("All of a duty's blocks share a depot. Blocks with none count as a depot of their own.")
export class SingleDepotRule implements model.Sourced {
  @Source()
  source?: string;
}
