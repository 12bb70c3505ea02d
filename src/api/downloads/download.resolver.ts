import { Arg, Args, Authorized, FieldResolver, ID, Query, Resolver, Root } from "type-graphql";
import { rangeOf } from "../../calendar/dates.js";
import { Role } from "../../planning/access/principal.js";
import type { DutyRow } from "../../planning/schedules/duty-row.js";
import { LanguageArgs } from "../compliance/enums.js";
import { SavingsPlan } from "../savings/plan.type.js";
import { PeriodArgs, SavingsInput } from "../savings/savings.input.js";
import { Duty } from "../schedules/duty.type.js";
import { Schedule } from "../schedules/schedule.type.js";
import { ScheduleFileArgs, TableArgs } from "./download.args.js";
import { cardUrl, comparisonUrl, planUrl, savingsUrl, scheduleUrl } from "./urls.js";

const HOW = "The URL is relative to the server, and needs the same Authorization header as this request.";

@Resolver(() => Schedule)
export class ScheduleDownloadResolver {
  @FieldResolver(() => String, { description: `Where to download it as a file. ${HOW}` })
  downloadUrl(
    @Root() { id }: { id: string },
    @Args(() => ScheduleFileArgs) { file, language }: ScheduleFileArgs,
  ): string {
    return scheduleUrl(id, file, language);
  }
}

@Resolver(() => Duty)
export class DutyDownloadResolver {
  @FieldResolver(() => String, { description: `Where to download its card, an HTML page to print. ${HOW}` })
  cardUrl(
    @Root() { scheduleId, code }: DutyRow,
    @Args(() => LanguageArgs) { language }: LanguageArgs,
  ): string {
    return cardUrl(scheduleId, code, language);
  }
}

@Resolver(() => SavingsPlan)
export class SavingsDownloadResolver {
  @Authorized(Role.VIEWER)
  @Query(() => String, { description: `Where to download what \`compareScenarios\` gives. ${HOW}` })
  comparisonDownloadUrl(
    @Arg("baselineId", () => ID, { description: "The scenario to save against." }) baselineId: string,
    @Arg("candidateIds", () => [ID], { description: "The scenarios that might replace it." })
    candidateIds: string[],
    @Args(() => TableArgs) table: TableArgs,
  ): string {
    return comparisonUrl(baselineId, candidateIds, table);
  }

  @Authorized(Role.VIEWER)
  @Query(() => String, { description: `Where to download what \`savings\` gives. ${HOW}` })
  savingsDownloadUrl(
    @Arg("input", () => SavingsInput, { description: "The period and its day types." }) input: SavingsInput,
    @Args(() => TableArgs) table: TableArgs,
  ): string {
    return savingsUrl(input, table);
  }

  @FieldResolver(() => String, {
    description: `Where to download what \`report\` gives for a period. ${HOW}`,
  })
  downloadUrl(
    @Root() { id }: { id: string },
    @Args(() => PeriodArgs) period: PeriodArgs,
    @Args(() => TableArgs) table: TableArgs,
  ): string {
    return planUrl(id, rangeOf(period), table);
  }
}
