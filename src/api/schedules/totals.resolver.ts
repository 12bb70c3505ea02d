import { FieldResolver, Resolver, Root } from "type-graphql";
import { type CostedTotals, costsOf } from "../../planning/costs.js";
import { DecimalScalar } from "../scalars.js";
import { Totals } from "./totals.type.js";

const WITH_RATE = "Null without an hourly rate.";

@Resolver(() => Totals)
export class TotalsResolver {
  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: `The employer's charges on the pay. ${WITH_RATE}`,
  })
  employerCharges(@Root() totals: CostedTotals): string | null {
    return costsOf(totals).employerCharges;
  }

  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: `The scenario's \`dutyCost\` for each duty. ${WITH_RATE}`,
  })
  dutyCosts(@Root() totals: CostedTotals): string | null {
    return costsOf(totals).dutyCosts;
  }

  @FieldResolver(() => DecimalScalar, {
    nullable: true,
    description: `Pay, employer's charges and duty costs together. ${WITH_RATE}`,
  })
  totalMoney(@Root() totals: CostedTotals): string | null {
    return costsOf(totals).totalMoney;
  }
}
