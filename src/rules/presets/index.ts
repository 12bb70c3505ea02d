import { InputError } from "../../timetable/input-error.js";
import type { Rules } from "../rule-set.js";
import { austria } from "./austria.js";
import { brazilClt, brazilClt40, brazilClt42 } from "./brazil-clt.js";
import { eu561 } from "./eu-561.js";
import { gbDomestic } from "./gb-domestic.js";
import { germanyUrban } from "./germany-urban.js";
import { maringa, maringaOpen } from "./maringa.js";
import { ortools } from "./ortools.js";
import { usTransit } from "./us-transit.js";

/** Starting points for an operator's own rules. Use `presetNamed` for a name that a user gave. */
export const presets: Record<string, Rules> = {
  "brazil-clt": brazilClt,
  "brazil-clt-42": brazilClt42,
  "brazil-clt-40": brazilClt40,
  "eu-561": eu561,
  "gb-domestic": gbDomestic,
  "germany-urban": germanyUrban,
  "us-transit": usTransit,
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
