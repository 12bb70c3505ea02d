import { ArgsType, Field, Float, InputType } from "type-graphql";
import type { DutySortKey } from "../../planning/schedules/select-duties.js";
import type { RuleName } from "../../rules/rule-names.js";
import { RuleNameEnum } from "../compliance/enums.js";
import { describedEnum } from "../described-enum.js";
import { PageArgs } from "../paging.js";

const DutySortKeyEnum = describedEnum<DutySortKey>(
  "DutySortKey",
  "What to sort duties by. Ties keep the schedule's order, and duties without a value come last.",
  {
    POSITION: "The order in which they were solved or imported.",
    CODE: "Their codes, shorter ones first.",
    TYPE: "The name of their duty type.",
    SIGN_ON: "When they begin.",
    SIGN_OFF: "When they end.",
    SPREAD: "Their spread.",
    WORK: "Their work.",
    DRIVING: "Their driving.",
    PAID: "Their paid time, and so their money.",
    OVERTIME: "Their overtime.",
    NIGHT: "Their night work.",
    IDLE: "Their idle time.",
    SPLITS: "Their number of splits.",
    VEHICLE_CHANGES: "Their number of vehicle changes.",
    COST: "Their cost.",
    VIOLATIONS: "The number of rules they break.",
    LONGEST_STRETCH: "Their longest time with no break or split.",
    MARGIN:
      "Their least margin to the filter's `marginRule`. Without one: the illegal ones, then by least margin to any limit.",
  },
);

@InputType({ description: "A range of numbers. Both ends are included, and either may be left open." })
class RangeInput {
  @Field(() => Float, { nullable: true, description: "The least." })
  min?: number | null;

  @Field(() => Float, { nullable: true, description: "The most." })
  max?: number | null;
}

@InputType({ description: "Conditions on a duty. It must meet all that are given." })
class DutyFilter {
  @Field(() => [String], { nullable: true, description: "Its code is one of these." })
  codes?: string[] | null;

  @Field(() => String, { nullable: true, description: "Its code holds this text, in any case." })
  search?: string | null;

  @Field(() => RuleNameEnum, { nullable: true, description: "It misses this rule, which is a wish." })
  missedWish?: RuleName | null;

  @Field(() => String, { nullable: true, description: "It holds the task with this code." })
  taskCode?: string | null;

  @Field(() => Boolean, { nullable: true, description: "It passes every check, or it does not." })
  legal?: boolean | null;

  @Field(() => RuleNameEnum, { nullable: true, description: "It breaks this rule." })
  brokenRule?: RuleName | null;

  @Field(() => Float, {
    nullable: true,
    description: "A near miss: it is legal, with at most this many minutes to spare.",
  })
  withinMinutesOfLimit?: number | null;

  @Field(() => RuleNameEnum, {
    nullable: true,
    description: "The one rule whose margin `withinMinutesOfLimit` and the sort key `MARGIN` read.",
  })
  marginRule?: RuleName | null;

  @Field(() => Boolean, { nullable: true, description: "It holds a doubly covered task, or it holds none." })
  doublyCovered?: boolean | null;

  @Field(() => String, { nullable: true, description: "Its duty type has this name." })
  type?: string | null;

  @Field(() => String, { nullable: true, description: "Its depot has this code." })
  depot?: string | null;

  @Field(() => RangeInput, { nullable: true, description: "Its sign-on, in seconds, is in this range." })
  signOn?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its sign-off, in seconds, is in this range." })
  signOff?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its spread is in this range." })
  spreadMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its work is in this range." })
  workMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its driving is in this range." })
  drivingMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its paid time is in this range." })
  paidMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its overtime is in this range." })
  overtimeMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its night work is in this range." })
  nightMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its idle time is in this range." })
  idleMinutes?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its number of splits is in this range." })
  splits?: RangeInput | null;

  @Field(() => RangeInput, { nullable: true, description: "Its number of vehicle changes is in this range." })
  vehicleChanges?: RangeInput | null;
}

@ArgsType()
export class DutiesArgs extends PageArgs {
  @Field(() => DutyFilter, { nullable: true, description: "Only the duties that meet these conditions." })
  filter?: DutyFilter | null;

  @Field(() => DutySortKeyEnum, { nullable: true, defaultValue: "POSITION", description: "What to sort by." })
  sortBy?: DutySortKey | null;

  @Field(() => Boolean, { nullable: true, defaultValue: false, description: "Put the greatest first." })
  descending?: boolean | null;
}
