import { HolidayResolver } from "./holidays.resolver.js";
import { DayTypeResolver, SavingsPlanResolver } from "./plan.resolver.js";
import {
  DayTypeSavingResolver,
  PayLineSavingResolver,
  SavingsResolver,
  SavingsWarningResolver,
} from "./savings.resolver.js";

export const savingsResolvers = [
  SavingsResolver,
  PayLineSavingResolver,
  SavingsPlanResolver,
  DayTypeResolver,
  DayTypeSavingResolver,
  SavingsWarningResolver,
  HolidayResolver,
] as const;
