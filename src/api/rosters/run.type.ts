import { Args, Field, Float, ID, InputType, Int, ObjectType, Root } from "type-graphql";
import type { Obstacle as Found } from "../../roster/problem.js";
import type { RosterRuleName } from "../../rules/roster/verdict.js";
import { messageIn } from "../../timetable/phrase.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { LanguageArgs } from "../compliance/enums.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { RunLimitsInput } from "../runs/run.input.js";
import { AnyRun } from "../runs/run.type.js";
import { WeekdayEnum } from "../savings/savings.input.js";
import { RosterRuleNameEnum } from "./enums.js";
import { DutyOnDay } from "./report.type.js";

@ObjectType({
  description: "One solve of a roster scenario. `runProgress` follows it, as it does any run.",
  simpleResolvers: true,
})
export class RosterRun extends AnyRun {
  @Field(() => Float, {
    nullable: true,
    description:
      "No legal, complete roster costs less, unless it has more lines than the best. Null unless proven.",
  })
  lowerBound!: number | null;

  @Field(() => Int, {
    nullable: true,
    description: "No legal, complete roster has fewer lines. Null until its solver ends.",
  })
  fewestLines!: number | null;
}

export const RosterRunConnection = connectionOf("RosterRun", () => RosterRun);
export const RosterRunPayload = payloadOf("RosterRunPayload", "rosterRun", () => RosterRun);

@ObjectType({ description: "Something that keeps a roster from being complete, or from meeting a limit." })
export class RosterObstacle {
  @Field(() => RosterRuleNameEnum, { nullable: true, description: "The rule that binds, if one does." })
  rule!: RosterRuleName | null;

  @Field(() => Boolean, { description: "No roster gets round it. Otherwise the search only failed to." })
  proven!: boolean;

  @Field(() => WeekdayEnum, { nullable: true, description: "The day that binds, if one does." })
  weekday(@Root() { day }: Found): Weekday | null {
    return day === null ? null : WEEKDAYS[day];
  }

  @Field(() => String, { name: "message", description: "The same, as a sentence." })
  sentence(@Root() obstacle: Found, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return messageIn(obstacle, language);
  }
}

@ObjectType({ description: "A duty that a run put in no line." })
class UncoveredDuty extends DutyOnDay {
  @Field(() => [RosterRuleNameEnum], { description: "The rules that keep it out of the lines." })
  rules!: RosterRuleName[];
}

export const UncoveredDutyConnection = connectionOf("UncoveredDuty", () => UncoveredDuty);

@InputType({ description: "A roster scenario to solve, and how." })
export class StartRosterRunInput extends RunLimitsInput {
  @Field(() => ID, { description: "The roster scenario." })
  rosterScenarioId!: string;

  @Field(() => Boolean, {
    nullable: true,
    description: "Start from its current roster. If that is legal and complete, the result is no worse.",
  })
  fromCurrentRoster?: boolean | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Let the result take the place of the current roster although that is approved now.",
  })
  replaceApproved?: boolean | null;
}
