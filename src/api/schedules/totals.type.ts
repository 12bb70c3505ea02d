import { Field, Float, Int, ObjectType } from "type-graphql";
import { DecimalScalar } from "../scalars.js";

/** The figures of one duty, or their sum over a schedule. */
@ObjectType({ description: "The figures that add up across duties." })
export abstract class Measures {
  @Field(() => Float, { simple: true, description: "From sign-on to sign-off." })
  spreadMinutes!: number;

  @Field(() => Float, { simple: true, description: "The spread, less splits and unpaid breaks." })
  workMinutes!: number;

  @Field(() => Float, { simple: true, description: "Time at the wheel." })
  drivingMinutes!: number;

  @Field(() => Float, {
    simple: true,
    description: "The sum of the pay lines: work, guarantee and premiums.",
  })
  paidMinutes!: number;

  @Field(() => Float, { simple: true, description: "Time past the first overtime tier, before its premium." })
  overtimeMinutes!: number;

  @Field(() => Float, { simple: true, description: "Work inside the night window, by the clock." })
  nightMinutes!: number;

  @Field(() => Float, { simple: true, description: "Travel between places without a vehicle." })
  travelMinutes!: number;

  @Field(() => Float, {
    simple: true,
    description: "Paid with nothing to drive: layovers, paid breaks and the guarantee top-up.",
  })
  idleMinutes!: number;

  @Field(() => Int, { simple: true, description: "How often a driver moves to another vehicle." })
  vehicleChanges!: number;

  @Field(() => Int, { simple: true, description: "How many gaps are long enough to be unpaid splits." })
  splits!: number;

  @Field(() => Float, {
    simple: true,
    description: "Pay, preferences and duty costs together, in minutes: what a run minimises.",
  })
  cost!: number;

  @Field(() => DecimalScalar, {
    simple: true,
    nullable: true,
    description: "The pay. Null without an hourly rate.",
  })
  money!: string | null;
}

/** Resolves from plain AuditTotals. */
@ObjectType({ description: "A schedule in figures: the sums over its duties.", simpleResolvers: true })
export class Totals extends Measures {
  @Field(() => Int, { description: "How many duties, and so how many drivers." })
  dutyCount!: number;

  @Field(() => Int, { description: "How many duties break a rule." })
  illegalDutyCount!: number;

  @Field(() => Int, {
    description:
      "One for each rule that a duty breaks, each doubly covered task and each unmet duty-type limit.",
  })
  violationCount!: number;

  @Field(() => Int, { description: "How many tasks are in no duty." })
  uncoveredTaskCount!: number;
}
