import { Arg, Args, Authorized, Ctx, FieldResolver, Query, Resolver, Root } from "type-graphql";
import { Role } from "../../planning/access/principal.js";
import { type SavingsReport as Report, reportSavings } from "../../planning/savings/report-savings.js";
import type { Saving as SavingFigures } from "../../rules/audit-report.js";
import { payKindTitle } from "../../rules/messages/index.js";
import { InputError } from "../../timetable/input-error.js";
import { Saving } from "../comparisons/saving.type.js";
import { LanguageArgs } from "../compliance/enums.js";
import type { Context } from "../context.js";
import { FieldCost } from "../field-costs.js";
import { PayLineSaving, SavingsReport } from "./report.type.js";
import { SavingsInput } from "./savings.input.js";

@Resolver(() => SavingsReport)
export class SavingsResolver {
  @Authorized(Role.VIEWER)
  @Query(() => SavingsReport, {
    complexity: FieldCost.WHOLE_PERIOD,
    description:
      "Savings on each real date from `from` to `to`, both included, and by calendar month. It fails with `DAY_TYPE_CLASH`, `MIXED_CURRENCIES` or `NO_SCHEDULE` where it cannot count.",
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
}

@Resolver(() => PayLineSaving)
export class PayLineSavingResolver {
  @FieldResolver(() => String, { description: "Its kind, in words." })
  title(@Root() line: PayLineSaving, @Args(() => LanguageArgs) { language }: LanguageArgs): string {
    return payKindTitle(line.kind, language);
  }
}
