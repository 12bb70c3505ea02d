import { Arg, Args, Authorized, Ctx, Extensions, FieldResolver, Query, Resolver, Root } from "type-graphql";
import { Role } from "../../planning/access/principal.js";
import type { Comparison as Compared } from "../../planning/compare-scenarios.js";
import type { SavingSplit as Split } from "../../planning/comparisons/split.js";
import {
  type SavingsReport as Report,
  reportSavings,
  splitSavings,
} from "../../planning/savings/report-savings.js";
import type { Saving as SavingFigures } from "../../rules/audit-report.js";
import { payKindTitle } from "../../rules/messages/index.js";
import { InputError } from "../../timetable/input-error.js";
import { messageIn, type Worded } from "../../timetable/phrase.js";
import { SavingSplit } from "../comparisons/basis.type.js";
import { Comparison } from "../comparisons/comparison.type.js";
import { Saving } from "../comparisons/saving.type.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { FieldCost, ListCost, periodCost } from "../field-costs.js";
import { listInTurns } from "../list-in-turns.js";
import {
  DaySaving,
  DayTypeSaving,
  MonthSaving,
  PayLineSaving,
  ReportDate,
  SavingsReport,
  SavingsWarning,
} from "./report.type.js";
import { SavingsInput } from "./savings.input.js";

@Resolver(() => SavingsReport)
export class SavingsResolver {
  @Authorized(Role.VIEWER)
  @Query(() => SavingsReport, {
    complexity: periodCost,
    description:
      "Savings on each real date from `from` to `to`, both included, and by calendar month. It fails with `DAY_TYPE_CLASH`, `MIXED_CURRENCIES`, `NO_SCHEDULE` or `NOT_APPROVED` where it cannot count.",
  })
  savings(
    @Arg("input", () => SavingsInput, { description: "The period and its day types." }) input: SavingsInput,
    @Ctx() { db }: Context,
  ): Promise<Report> {
    return reportSavings(db, input).catch((error) => {
      throw error instanceof InputError ? error.under("input") : error;
    });
  }

  @FieldResolver(() => Saving, { description: "The sum over all its days." })
  total(@Root() report: Report): SavingFigures {
    return report.saving;
  }

  @Extensions(ListCost.BY_DAY)
  @FieldResolver(() => [DaySaving], { description: "Each date that has a day type, in order." })
  days(@Root() report: Report): Promise<Report["days"][number]>[] {
    return listInTurns(report.days, 100);
  }

  @Extensions(ListCost.BY_DAY)
  @FieldResolver(() => [ReportDate], {
    description: "The dates that have no day type, each with the reason.",
  })
  uncountedDays(@Root() report: Report): Promise<Report["uncountedDays"][number]>[] {
    return listInTurns(report.uncountedDays, 200);
  }

  @Extensions(ListCost.BY_MONTH)
  @FieldResolver(() => [MonthSaving], {
    description: "Each calendar month that the period touches, in order.",
  })
  months(@Root() report: Report): Promise<Report["months"][number]>[] {
    return listInTurns(report.months, 12);
  }

  @FieldResolver(() => SavingSplit, {
    complexity: FieldCost.WHOLE_SCHEDULE_ONCE,
    description: "The total, split into the schedules' part and the rules' part.",
  })
  split(@Root() report: Report, @Ctx() { db }: Context): Promise<Split> {
    return splitSavings(db, report);
  }
}

@Resolver(() => DayTypeSaving)
export class DayTypeSavingResolver {
  @FieldResolver(() => Comparison, { description: "One of its days, with what the saving rests on." })
  comparison(@Root() { dayType }: Report["dayTypes"][number]): Compared {
    return dayType.comparison;
  }
}

@Resolver(() => SavingsWarning)
export class SavingsWarningResolver {
  @FieldResolver(() => String, { description: "The reason, in a sentence." })
  message(@Root() warning: Worded, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return messageIn(warning, language);
  }
}

@Resolver(() => PayLineSaving)
export class PayLineSavingResolver {
  @FieldResolver(() => String, { description: "Its kind, in words." })
  title(@Root() line: PayLineSaving, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return payKindTitle(line.kind, language);
  }
}
