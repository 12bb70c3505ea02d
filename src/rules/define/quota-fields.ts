import type { WrittenQuotas } from "../fast/quota.js";
import { type Contradiction, notBelow } from "./contradiction.js";
import { count, length, optional, share } from "./shapes.js";

/** The limits that a duty type or a group may put on a whole schedule. */
export const QUOTA_FIELDS = {
  minCount: optional(
    count,
    ["Fewest duties", "Mínimo de jornadas"],
    "A schedule has at least so many of them.",
  ),
  maxCount: optional(count, ["Most duties", "Máximo de jornadas"], "A schedule has at most so many of them."),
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
};

export const MEAN_FIELDS = {
  minMeanWorkMinutes: optional(
    length,
    ["Least mean work", "Trabalho médio mínimo"],
    "Their mean work is at least this.",
  ),
  maxMeanWorkMinutes: optional(
    length,
    ["Most mean work", "Trabalho médio máximo"],
    "Their mean work is at most this.",
  ),
  maxMeanSpreadMinutes: optional(
    length,
    ["Longest mean spread", "Amplitude média máxima"],
    "Their mean spread is at most this.",
  ),
  maxMeanDrivingMinutes: optional(
    length,
    ["Most mean driving", "Direção média máxima"],
    "Their mean driving is at most this.",
  ),
};

const RANGES = [
  ["minCount", "maxCount"],
  ["minShare", "maxShare"],
  ["minMeanWorkMinutes", "maxMeanWorkMinutes"],
  ["minMeanWorkMinutes", "maxMeanSpreadMinutes"],
] as const;

export function contradictionsInQuotas(path: string, quotas: WrittenQuotas): Contradiction[] {
  return RANGES.flatMap(([least, most]) =>
    notBelow(`${path}.${most}`, quotas[most], `its ${least}`, quotas[least]),
  );
}
