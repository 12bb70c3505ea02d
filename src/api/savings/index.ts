import { DayTypeResolver, SavingsPlanResolver } from "./plan.resolver.js";
import { PayLineSavingResolver, SavingsResolver } from "./savings.resolver.js";

export const savingsResolvers = [
  SavingsResolver,
  PayLineSavingResolver,
  SavingsPlanResolver,
  DayTypeResolver,
] as const;
