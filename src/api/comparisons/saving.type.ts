import { Field, Float, Int, ObjectType } from "type-graphql";
import { DecimalScalar } from "../scalars.js";

@ObjectType({
  description: "Baseline minus candidate: positive means the candidate is cheaper.",
  simpleResolvers: true,
})
export class Saving {
  @Field(() => Int, { description: "Duties saved. Over several days, driver-days." })
  duties!: number;

  @Field(() => Float, { description: "Paid time saved." })
  paidMinutes!: number;

  @Field(() => Float, { description: "Overtime saved." })
  overtimeMinutes!: number;

  @Field(() => Float, { description: "Idle time saved." })
  idleMinutes!: number;

  @Field(() => Int, { description: "Vehicle changes saved." })
  vehicleChanges!: number;

  @Field(() => DecimalScalar, {
    nullable: true,
    description:
      "Pay saved. Like all its money, null unless both sides have an hourly rate in the same currency.",
  })
  money!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: "Employer's charges saved." })
  employerCharges!: string | null;

  @Field(() => DecimalScalar, { nullable: true, description: "Duty costs saved." })
  dutyCosts!: string | null;

  @Field(() => DecimalScalar, {
    nullable: true,
    description: "Pay, employer's charges and duty costs saved together.",
  })
  totalMoney!: string | null;
}
