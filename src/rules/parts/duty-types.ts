import { type Contradictions, notBelow, repeats, unless } from "../define/contradiction.js";
import { part } from "../define/part.js";
import { count, length, list, name, needed, optional, share, sourced, timeOfDay } from "../define/shapes.js";

const dutyType = sourced(
  "DutyType",
  "A kind of duty. A duty has the first type whose conditions it meets, bounds included, or none.",
  {
    name: needed(name, ["Name", "Nome"], "What it is called, such as `split`."),
    minSplits: optional(
      count,
      ["Fewest splits", "Mínimo de intervalos"],
      "A condition: at least so many splits.",
    ),
    maxSplits: optional(
      count,
      ["Most splits", "Máximo de intervalos"],
      "A condition: at most so many splits.",
    ),
    minWorkMinutes: optional(
      length,
      ["Least work", "Trabalho mínimo"],
      "A condition: at least so much work.",
    ),
    maxWorkMinutes: optional(length, ["Most work", "Trabalho máximo"], "A condition: at most so much work."),
    minSpreadMinutes: optional(
      length,
      ["Shortest spread", "Amplitude mínima"],
      "A condition: at least this spread.",
    ),
    maxSpreadMinutes: optional(
      length,
      ["Longest spread", "Amplitude máxima"],
      "A condition: at most this spread.",
    ),
    signOnFromMinute: optional(
      timeOfDay,
      ["Signs on from", "Começa a partir das"],
      "A condition: the earliest sign-on, in minutes from the start of the service day.",
    ),
    signOffByMinute: optional(
      timeOfDay,
      ["Signs off by", "Termina até as"],
      "A condition: the latest sign-off, in minutes from the start of the service day.",
    ),
    minCount: optional(
      count,
      ["Fewest duties", "Mínimo de jornadas"],
      "A schedule has at least so many of them.",
    ),
    maxCount: optional(
      count,
      ["Most duties", "Máximo de jornadas"],
      "A schedule has at most so many of them.",
    ),
    minShare: optional(
      share,
      ["Least share", "Parcela mínima"],
      "They are at least this share of a schedule's duties, from 0 to 1.",
    ),
    maxShare: optional(
      share,
      ["Greatest share", "Parcela máxima"],
      "They are at most this share of a schedule's duties, from 0 to 1.",
    ),
  },
);

const RANGES = [
  ["minSplits", "maxSplits"],
  ["minWorkMinutes", "maxWorkMinutes"],
  ["minSpreadMinutes", "maxSpreadMinutes"],
  ["minWorkMinutes", "maxSpreadMinutes"],
  ["signOnFromMinute", "signOffByMinute"],
  ["minCount", "maxCount"],
  ["minShare", "maxShare"],
] as const;

export const dutyTypes = part({
  key: "dutyTypes",
  section: "mix",
  rank: 41,
  label: ["Duty types", "Tipos de jornada"],
  about: "Kinds of duty, with limits on their count or share.",
  shape: list(dutyType, 16),
  *contradictions(types): Contradictions {
    yield* repeats(
      types.map((type) => type.name),
      (index) => `dutyTypes.${index}.name`,
    );
    let shares = 0;
    for (const [index, type] of types.entries()) {
      for (const [least, most] of RANGES)
        yield* notBelow(`dutyTypes.${index}.${most}`, type[most], `its ${least}`, type[least]);
      shares += type.minShare ?? 0;
      yield* unless(
        !type.minShare || shares <= 1 + 1e-9,
        `dutyTypes.${index}.minShare`,
        "brings the least shares to more than 1 in all",
      );
    }
  },
});
