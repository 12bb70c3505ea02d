import { ScheduleDiffResolver } from "./diff.resolver.js";
import { EditResolver } from "./edit.resolver.js";
import { DutyPinResolver, ScenarioPinsResolver } from "./pin.resolver.js";

export const editingResolvers = [
  EditResolver,
  ScheduleDiffResolver,
  ScenarioPinsResolver,
  DutyPinResolver,
] as const;
