import { RuleSetResolver } from "./rule-set.resolver.js";

export const ruleSetResolvers = [RuleSetResolver] as const;
