import { Args, Ctx, Field, Float, ObjectType, Root } from "type-graphql";
import type { AuditedLine } from "../../roster/audit-report.js";
import {
  lineCheckMessage,
  linePayMessage,
  linePayTitle,
  rosterRuleTitle,
} from "../../rules/roster/messages.js";
import type * as verdict from "../../rules/roster/verdict.js";
import { WEEKDAYS, type Weekday } from "../../weekdays.js";
import { LanguageArgs } from "../compliance/enums.js";
import { AnyCheck } from "../compliance/explanation.type.js";
import type { Context } from "../context.js";
import { connectionOf } from "../paging.js";
import { WeekdayEnum } from "../savings/savings.input.js";
import { DecimalScalar } from "../scalars.js";
import { LinePayKindEnum, RosterRuleNameEnum } from "./enums.js";
import { dutyIndexOf } from "./loaders.js";
import { LineMeasures } from "./totals.type.js";
import { WeekDuty } from "./week.type.js";

/** A line, with the roster scenario in whose week its codes are looked up. */
export type LineRoot = AuditedLine & { scenarioId: string };

function weekdaysOf({ firstDay, lastDay }: verdict.LineCheck): Weekday[] {
  const length = Math.min(WEEKDAYS.length, lastDay - firstDay + 1);
  return Array.from({ length }, (_, day) => WEEKDAYS.at((firstDay + day) % WEEKDAYS.length) as Weekday);
}

@ObjectType({ description: "One comparison with a roster rule." })
export abstract class RosterCheck extends AnyCheck {
  @Field(() => RosterRuleNameEnum, { description: "The rule. One rule may make several checks." })
  rule!: verdict.RosterRuleName;

  @Field(() => String, { description: "Its rule, in words." })
  title(@Root() check: verdict.LineCheck, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return rosterRuleTitle(check.rule, language);
  }

  @Field(() => String, { description: "What was found, in plain sentences." })
  message(@Root() check: verdict.LineCheck, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return lineCheckMessage(check, language);
  }
}

@ObjectType({ description: "One comparison of a line with a roster rule." })
class LineCheck extends RosterCheck {
  @Field(() => [WeekdayEnum], {
    description: "The days that it speaks of, in order. Those after Sunday are in the next week.",
  })
  weekdays(@Root() check: verdict.LineCheck): Weekday[] {
    return weekdaysOf(check);
  }
}

@ObjectType({ description: "One reason for a line's pay: `minutes` times `factor` is `paidMinutes`." })
class LinePay {
  @Field(() => LinePayKindEnum, { description: "What it is for." })
  kind!: verdict.LinePayKind;

  @Field(() => Float, { description: "The time that it is paid on." })
  minutes!: number;

  @Field(() => Float, { description: "What each of those minutes earns here: 0.5 for time and a half." })
  factor!: number;

  @Field(() => Float, { description: "What it adds to the line's pay." })
  paidMinutes!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "The same in money. Null without an hourly rate.",
  })
  money!: string | null;

  @Field(() => String, { nullable: true, description: "The statute or clause that it comes from." })
  source!: string | null;

  @Field(() => String, { description: "Its kind, in words." })
  title(@Root() pay: verdict.LinePay, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return linePayTitle(pay.kind, language);
  }

  @Field(() => String, { description: "How it is worked out, in a sentence." })
  message(@Root() pay: verdict.LinePay, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return linePayMessage(pay, language);
  }
}

@ObjectType({ description: "One day of a line.", simpleResolvers: true })
class LineDay {
  @Field(() => WeekdayEnum, { description: "Which." })
  weekday!: Weekday;

  @Field(() => WeekDuty, { nullable: true, description: "Null on a day off." })
  duty!: WeekDuty | null;

  @Field(() => Float, {
    nullable: true,
    description: "From this duty's sign-off to the driver's next sign-on. Null on a day off.",
  })
  restMinutes!: number | null;

  @Field(() => [RosterRuleNameEnum], {
    description: "The rules whose failed checks speak of this day, and not of the whole week.",
  })
  brokenRules!: verdict.RosterRuleName[];
}

@ObjectType({ description: "A driver's week: seven days, each a duty or a day off, judged and paid." })
export class Line extends LineMeasures {
  @Field(() => String, { description: "Its code, which names one line of its roster." })
  code!: string;

  @Field(() => String, {
    nullable: true,
    description: "The staff code of its driver. In a rotation, of the one who works it in the first week.",
  })
  driver!: string | null;

  @Field(() => Boolean, { description: "Whether every check passes." })
  legal!: boolean;

  @Field(() => [RosterRuleNameEnum], { description: "The rules that it breaks." })
  brokenRules!: verdict.RosterRuleName[];

  @Field(() => Float, { nullable: true, description: "The least margin of its checks that are in minutes." })
  marginMinutes!: number | null;

  @Field(() => String, { nullable: true, description: "Its name among the rules' `lineTypes`." })
  type!: string | null;

  @Field(() => String, { nullable: true, description: "The depot of its first duty." })
  depot!: string | null;

  @Field(() => [LinePay], {
    description: "Why it is paid what it is. They add up to its `paidMinutes` and its `money`.",
  })
  payLines!: LinePay[];

  @Field(() => [LineCheck], {
    description: "Every comparison with a rule. Of many rests: all that fail, or else the tightest.",
  })
  checks!: LineCheck[];

  @Field(() => [LineDay], { name: "days", description: "Seven, Monday first." })
  async dayList(@Root() line: LineRoot, @Ctx() context: Context): Promise<LineDay[]> {
    const duties = await dutyIndexOf(context, line.scenarioId);
    const failed = line.checks.filter(
      (check) => !check.passed && !(check.firstDay <= 0 && check.lastDay >= 6),
    );
    return WEEKDAYS.map((weekday, day) => ({
      weekday,
      duty: duties[day].get(line.days[day] ?? "") ?? null,
      restMinutes: line.restMinutes[day],
      brokenRules: [
        ...new Set(
          failed.filter((check) => check.firstDay <= day && day <= check.lastDay).map(({ rule }) => rule),
        ),
      ],
    }));
  }
}

export const LineConnection = connectionOf("Line", () => Line);
