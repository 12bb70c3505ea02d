import { Args, Field, Float, Int, ObjectType, Root } from "type-graphql";
import type * as audit from "../../roster/audit-report.js";
import type { DutyOnDay as OnDay } from "../../roster/week.js";
import { linePayTitle, rosterRuleTitle } from "../../rules/roster/messages.js";
import type { LinePayKind, RosterRuleName } from "../../rules/roster/verdict.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { LanguageArgs } from "../compliance/enums.js";
import { connectionOf, type Page, PageArgs, pageOfList } from "../paging.js";
import { WeekdayEnum } from "../savings/savings.input.js";
import { DecimalScalar } from "../scalars.js";
import { LinePayKindEnum, RosterRuleNameEnum } from "./enums.js";

@ObjectType({ description: "A duty on one weekday." })
export class DutyOnDay {
  @Field(() => String, { description: "The duty's code." })
  duty!: string;

  @Field(() => WeekdayEnum, { description: "The day." })
  weekday(@Root() { day }: OnDay): Weekday {
    return WEEKDAYS[day];
  }
}

@ObjectType({ description: "A duty that several lines hold." })
class DoublyCoveredDuty extends DutyOnDay {
  @Field(() => [String], { description: "The codes of those lines." })
  lines!: string[];
}

const DutyOnDayConnection = connectionOf("DutyOnDay", () => DutyOnDay);
const DoublyCoveredDutyConnection = connectionOf("DoublyCoveredDuty", () => DoublyCoveredDuty);

@ObjectType({ description: "How a roster's lines fare under one rule." })
class RosterRuleCompliance {
  @Field(() => RosterRuleNameEnum, { description: "The rule." })
  rule!: RosterRuleName;

  @Field(() => String, { nullable: true, description: "The statute or clause that it comes from." })
  source!: string | null;

  @Field(() => Int, { description: "The lines that it bears on." })
  checkedCount!: number;

  @Field(() => Int, { description: "The lines that break it." })
  brokenCount(@Root() { brokenBy }: audit.RosterRuleTally): number {
    return brokenBy.length;
  }

  @Field(() => String, { description: "The rule, in words." })
  title(
    @Root() { rule }: audit.RosterRuleTally,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
  ): string {
    return rosterRuleTitle(rule, language);
  }
}

@ObjectType({ description: "The lines of one type, such as part-time.", simpleResolvers: true })
class LineTypeCompliance {
  @Field(() => String, { description: "The type's name." })
  name!: string;

  @Field(() => String, { nullable: true, description: "The clause that it comes from." })
  source!: string | null;

  @Field(() => Int, { description: "How many there are." })
  count!: number;

  @Field(() => Int, { nullable: true, description: "The most that its caps allow in a roster of this size." })
  limit!: number | null;

  @Field(() => Boolean, { description: "Whether the count is within that." })
  passed!: boolean;
}

@ObjectType({ description: "One kind of pay, over all lines." })
class LinePayTotal {
  @Field(() => LinePayKindEnum, { description: "What it is for." })
  kind!: LinePayKind;

  @Field(() => Float, { description: "Its sum in minutes at the plain rate." })
  paidMinutes!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The same in money. Null without an hourly rate.",
  })
  money!: string | null;

  @Field(() => String, { description: "Its kind, in words." })
  title(@Root() { kind }: LinePayTotal, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return linePayTitle(kind, language);
  }
}

@ObjectType({ description: "How evenly something is spread over a roster's lines.", simpleResolvers: true })
class LineSpread {
  @Field(() => Float, { description: "The least in one line." })
  min!: number;

  @Field(() => Float, { description: "Half the lines have this much or less." })
  median!: number;

  @Field(() => Float, { description: "The mean over all lines." })
  mean!: number;

  @Field(() => Float, { description: "Nine lines in ten have this much or less." })
  p90!: number;

  @Field(() => Float, { description: "The most in one line." })
  max!: number;
}

@ObjectType({ description: "What a reviewer is told about a whole roster." })
export class RosterReport {
  @Field(() => Boolean, {
    description: "No violations. Uncovered duties make a roster incomplete, not illegal.",
  })
  legal!: boolean;

  @Field(() => Boolean, { description: "Every duty of the week is in a line." })
  complete!: boolean;

  @Field(() => [RosterRuleCompliance], { description: "Each rule in force." })
  rules!: RosterRuleCompliance[];

  @Field(() => [LineTypeCompliance], { description: "Each of the rules' `lineTypes`." })
  lineTypes!: LineTypeCompliance[];

  @Field(() => [LinePayTotal], { description: "They add up to the roster's `paidMinutes` and its `money`." })
  pay!: LinePayTotal[];

  @Field(() => LineSpread, { name: "paidMinutes", description: "The lines' pay." })
  paidSpread(@Root() { paid }: audit.RosterReport): LineSpread {
    return paid;
  }

  @Field(() => LineSpread, { name: "nightMinutes", description: "The lines' night work." })
  nightSpread(@Root() { night }: audit.RosterReport): LineSpread {
    return night;
  }

  @Field(() => LineSpread, { description: "The Saturdays and Sundays that lines work." })
  weekendDays!: LineSpread;

  @Field(() => [String], { description: "What a reviewer might expect the rules to check, and they do not." })
  notChecked!: string[];

  @Field(() => DutyOnDayConnection, { description: "The duties that are in no line." })
  uncoveredDuties(
    @Root() { uncovered }: audit.RosterReport,
    @Args(() => PageArgs) page: PageArgs,
  ): Page<OnDay> {
    return pageOfList(uncovered, page);
  }

  @Field(() => DoublyCoveredDutyConnection, { description: "The duties that are in more than one line." })
  doublyCoveredDuties(
    @Root() { doublyCovered }: audit.RosterReport,
    @Args(() => PageArgs) page: PageArgs,
  ): Page<OnDay> {
    return pageOfList(doublyCovered, page);
  }
}
