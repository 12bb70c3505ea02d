import { CarryResolver } from "./carry.resolver.js";
import { ScenarioResolver } from "./scenario.resolver.js";
import { ScenarioFieldsResolver } from "./scenario-fields.resolver.js";

export const scenarioResolvers = [ScenarioResolver, ScenarioFieldsResolver, CarryResolver] as const;
