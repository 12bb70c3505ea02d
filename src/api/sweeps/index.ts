import { ScenarioSweepResolver, SweepResolver, SweepRowResolver } from "./sweep.resolver.js";

export const sweepResolvers = [SweepResolver, SweepRowResolver, ScenarioSweepResolver] as const;
