import { ScenarioSweepResolver, SweepResolver } from "./sweep.resolver.js";

export const sweepResolvers = [SweepResolver, ScenarioSweepResolver] as const;
