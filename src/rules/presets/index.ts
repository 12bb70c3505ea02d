import { InputError } from "../../timetable/input-error.js";
import type { Rules } from "../rule-set.js";
import { austria } from "./austria.js";
import { maringa, maringaOpen } from "./maringa.js";
import { ortools } from "./ortools.js";

/** Starting points for an operator's own rules. Use `presetNamed` for a name that a user gave. */
export const presets: Record<string, Rules> = {
  maringa,
  "maringa-open": maringaOpen,
  austria,
  ortools,
};

export function presetNamed(name: string): Rules {
  if (Object.hasOwn(presets, name)) return presets[name];
  throw new InputError({
    code: "UNKNOWN_PRESET",
    message: `There is no preset "${name}". The presets are ${Object.keys(presets).join(", ")}.`,
    field: ["preset"],
  });
}
