import { Args, Field, ID, InputType, Int, ObjectType, Root } from "type-graphql";
import { MAX_EDITS } from "../../planning/editing/edits.js";
import type { RosterPreview as Preview } from "../../planning/rosters/edit-roster.js";
import type { AuditedLine } from "../../roster/audit-report.js";
import type { Weekday } from "../../weekdays.js";
import { connectionOf, type Page, PageArgs, pageOfList } from "../paging.js";
import { WeekdayEnum } from "../savings/savings.input.js";
import { Line, type LineRoot } from "./line.type.js";
import { RosterReport } from "./report.type.js";
import { RosterSaving, RosterTotals } from "./totals.type.js";

@InputType({
  description:
    "Gives a line a duty, taking it from any line that has it. What the line had is left uncovered.",
})
class AssignDutyInput {
  @Field(() => String, { description: "The line's code." })
  line!: string;

  @Field(() => WeekdayEnum, { description: "The day." })
  weekday!: Weekday;

  @Field(() => String, { nullable: true, description: "The duty's code. Absent: a day off." })
  duty?: string | null;
}

@InputType({ description: "Two lines exchange what they have on some days." })
class SwapDaysInput {
  @Field(() => String, { description: "One line's code." })
  line!: string;

  @Field(() => String, { description: "The other's." })
  otherLine!: string;

  @Field(() => [WeekdayEnum], { description: "The days." })
  weekdays!: Weekday[];
}

@InputType({ description: "Puts a line elsewhere in the order, which matters in a rotation." })
class MoveLineInput {
  @Field(() => String, { description: "The line's code." })
  line!: string;

  @Field(() => Int, { description: "How many lines are to come before it." })
  position!: number;
}

@InputType({ description: "One change to a roster. Give exactly one field." })
class RosterEditInput {
  @Field(() => AssignDutyInput, { nullable: true, description: "Give a line a duty or a day off." })
  assign?: AssignDutyInput | null;

  @Field(() => SwapDaysInput, { nullable: true, description: "Swap days between two lines." })
  swap?: SwapDaysInput | null;

  @Field(() => String, { nullable: true, description: "Add an empty line with this code, at the end." })
  addLine?: string | null;

  @Field(() => String, {
    nullable: true,
    description: "Remove the line with this code. Its duties are left uncovered.",
  })
  removeLine?: string | null;

  @Field(() => MoveLineInput, { nullable: true, description: "Move a line." })
  moveLine?: MoveLineInput | null;
}

@InputType({ description: "Edits to try on a roster." })
export class PreviewRosterEditsInput {
  @Field(() => ID, { description: "The roster to start from. It is not changed." })
  rosterId!: string;

  @Field(() => [RosterEditInput], { description: `Up to ${MAX_EDITS}, applied in order.` })
  edits!: RosterEditInput[];
}

@InputType({ description: "Edits to save. The roster must still be its scenario's current one." })
export class EditRosterInput extends PreviewRosterEditsInput {
  @Field(() => String, { nullable: true, description: "Why, for the roster's history." })
  note?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: "Save even if the edits break a rule, or break it by more.",
  })
  allowViolations?: boolean | null;
}

@ObjectType({ description: "A line that edits would change.", simpleResolvers: true })
class LineChange {
  @Field(() => String, { description: "Its code." })
  code!: string;

  @Field(() => Line, { nullable: true, description: "As it is. Null for a new line." })
  before!: LineRoot | null;

  @Field(() => Line, { nullable: true, description: "As it would be. Null for one that is removed." })
  after!: LineRoot | null;
}

const LineChangeConnection = connectionOf("LineChange", () => LineChange);

@ObjectType({ description: "What edits would make of a roster." })
export class RosterPreview {
  @Field(() => RosterSaving, { description: "The roster's figures less those after the edits." })
  saving!: RosterSaving;

  @Field(() => Boolean, { description: "Whether `editRoster` would need `allowViolations`." })
  addsViolations!: boolean;

  @Field(() => RosterTotals, { description: "After the edits." })
  totals(@Root() { audit }: Preview): unknown {
    return audit.totals;
  }

  @Field(() => RosterReport, { description: "After the edits." })
  report(@Root() { audit }: Preview): unknown {
    return audit.report;
  }

  @Field(() => LineChangeConnection, {
    description: "The lines whose days or checks would differ. In a rotation, that includes neighbours.",
  })
  lines(@Root() { changes, scenario }: Preview, @Args(() => PageArgs) page: PageArgs): Page<LineChange> {
    const rooted = (line: AuditedLine | null): LineRoot | null =>
      line && { ...line, scenarioId: scenario.id };
    return pageOfList(
      changes.map(({ code, before, after }) => ({ code, before: rooted(before), after: rooted(after) })),
      page,
    );
  }
}
