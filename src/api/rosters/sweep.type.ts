import { Field, Float, ID, InputType, ObjectType } from "type-graphql";
import { MAX_SWEEP_VALUES } from "../../planning/sweeps/start-sweep.js";
import { connectionOf } from "../paging.js";
import { payloadOf } from "../payloads.js";
import { RunLimitsInput } from "../runs/run.input.js";
import { RosterRun } from "./run.type.js";
import { RosterScenario } from "./scenario.type.js";
import { RosterSaving, RosterTotals } from "./totals.type.js";

const PARAMETER =
  "`lineCount`, or the path of a number in the roster rules, such as `roster.minRest.minutes`.";

@ObjectType({
  description: "One roster scenario, solved for several values of one setting.",
  simpleResolvers: true,
})
export class RosterSweep {
  @Field(() => ID, { description: "Its id." })
  id!: string;

  @Field(() => String, { description: "What it is called." })
  name!: string;

  @Field(() => String, { description: PARAMETER })
  parameter!: string;

  @Field(() => String, { description: "Who started it." })
  createdBy!: string;

  @Field(() => Date, { description: "When." })
  createdAt!: Date;
}

export const RosterSweepConnection = connectionOf("RosterSweep", () => RosterSweep);
export const RosterSweepPayload = payloadOf("RosterSweepPayload", "rosterSweep", () => RosterSweep);

@ObjectType({ description: "One value of a roster sweep.", simpleResolvers: true })
export class RosterSweepRow {
  @Field(() => Float, { description: "The value." })
  value!: number;

  @Field(() => RosterScenario, { description: "The copy that has it." })
  rosterScenario!: unknown;

  @Field(() => RosterRun, { nullable: true, description: "That copy's newest run." })
  run!: unknown;

  @Field(() => RosterTotals, {
    nullable: true,
    description: "Of its current roster, or else of the run's best so far.",
  })
  totals!: RosterTotals | null;

  @Field(() => RosterSaving, {
    nullable: true,
    description: "Against the first row. Null until both have totals.",
  })
  saving!: RosterSaving | null;
}

@InputType({ description: "A roster scenario, and what to vary in it." })
export class StartRosterSweepInput {
  @Field(() => ID, { description: "The roster scenario to copy." })
  rosterScenarioId!: string;

  @Field(() => String, { nullable: true, description: "What to call the sweep." })
  name?: string | null;

  @Field(() => String, { description: PARAMETER })
  parameter!: string;

  @Field(() => [Float], { description: `Up to ${MAX_SWEEP_VALUES}. Savings are against the first.` })
  values!: number[];

  @Field(() => RunLimitsInput, { nullable: true, description: "How to solve each." })
  run?: RunLimitsInput | null;
}
