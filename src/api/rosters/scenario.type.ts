import { ArgsType, Field, Float, ID, InputType, Int, ObjectType } from "type-graphql";
import { connectionOf, NamedPageArgs } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { EditableRecord } from "../record.type.js";
import { DecimalScalar } from "../scalars.js";

const ABOUT = {
  rotating: "Drivers move down one line each week. Otherwise each works one line week after week.",
  lineCount: "Runs make exactly so many lines. Null: the fewest.",
  depot: "Only this depot's duties are rostered. Null: all.",
  hourlyRate: "What a paid hour costs. Without it, money is null.",
  currency: "The ISO 4217 code of the rate's currency.",
  employerChargesPercent: "The employer's charges on pay, in percent: 35 adds 35%.",
  driverCost: "What each driver employed costs in a week beyond pay, such as benefits.",
  sparePercent: "Spare drivers, in percent of the lines, rounded up. Each is paid as the mean line.",
};

@ObjectType({
  description:
    "A week under a rule set's `roster` rules and rates, with pinned lines and a current roster. Only the last two change: `copyRosterScenario` makes one with other settings.",
  simpleResolvers: true,
})
export class RosterScenario extends EditableRecord {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What planners call it." })
  name!: string;

  @Field(() => Boolean, { description: ABOUT.rotating })
  rotating!: boolean;

  @Field(() => Int, { nullable: true, description: ABOUT.lineCount })
  lineCount!: number | null;

  @Field(() => String, { nullable: true, description: ABOUT.depot })
  depot!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: ABOUT.hourlyRate })
  hourlyRate!: string | null;

  @Field(() => String, { nullable: true, description: ABOUT.currency })
  currency!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: ABOUT.employerChargesPercent })
  employerChargesPercent!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: ABOUT.driverCost })
  driverCost!: string | null;

  @Field(() => Float, { description: ABOUT.sparePercent })
  sparePercent!: number;
}

export const RosterScenarioConnection = connectionOf("RosterScenario", () => RosterScenario);
export const RosterScenarioPayload = payloadOf(
  "RosterScenarioPayload",
  "rosterScenario",
  () => RosterScenario,
);

@InputType()
abstract class RosterSettingFields {
  @Field(() => Boolean, { nullable: true, description: ABOUT.rotating })
  rotating?: boolean | null;

  @Field(() => Int, { nullable: true, description: ABOUT.lineCount })
  lineCount?: number | null;

  @Field(() => String, { nullable: true, description: ABOUT.depot })
  depot?: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: ABOUT.hourlyRate })
  hourlyRate?: string | null;

  @Field(() => String, { nullable: true, description: ABOUT.currency })
  currency?: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: ABOUT.employerChargesPercent })
  employerChargesPercent?: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: ABOUT.driverCost })
  driverCost?: string | null;

  @Field(() => Float, { nullable: true, description: ABOUT.sparePercent })
  sparePercent?: number | null;
}

@InputType({ description: "A new roster scenario." })
export class CreateRosterScenarioInput extends RosterSettingFields {
  @Field(() => String, { description: "What to call it." })
  name!: string;

  @Field(() => ID, { description: "The duties to cover." })
  weekId!: string;

  @Field(() => ID, {
    description: "Its `roster` rules judge and pay the lines. Each duty keeps its own pay.",
  })
  ruleSetId!: string;
}

@InputType({
  description: "A roster scenario like another. An absent field is the original's, and null clears it.",
})
export class CopyRosterScenarioInput extends RosterSettingFields {
  @Field(() => ID, { description: "The original." })
  id!: string;

  @Field(() => String, { nullable: true, description: "What to call the copy." })
  name?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "Another week. The copy then takes no roster and no pins.",
  })
  weekId?: string | null;

  @Field(() => ID, {
    nullable: true,
    description: "Other rules, by which the roster is judged and paid anew.",
  })
  ruleSetId?: string | null;

  @Field(() => Boolean, { nullable: true, description: "False leaves the current roster behind." })
  withRoster?: boolean | null;
}

@InputType({ description: "Lines for every later run to keep." })
export class PinLinesInput {
  @Field(() => ID, { description: "A scenario's current roster." })
  rosterId!: string;

  @Field(() => [String], { description: "The codes of legal lines in it." })
  lines!: string[];
}

@InputType({ description: "Lines that runs may change again." })
export class UnpinLinesInput {
  @Field(() => ID, { description: "The roster scenario." })
  rosterScenarioId!: string;

  @Field(() => [String], { nullable: true, description: "Their codes. Absent: all." })
  lines?: string[] | null;
}

@ArgsType()
export class RosterScenariosArgs extends NamedPageArgs {
  @Field(() => ID, { nullable: true, description: "Only this week's." })
  weekId?: string | null;
}
