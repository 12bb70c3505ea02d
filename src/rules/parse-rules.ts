import { z } from "zod";
import type { ErrorCode } from "../timetable/error-codes.js";
import { quoted } from "../timetable/fault-list.js";
import { type Fault, InputError } from "../timetable/input-error.js";
import { PARTS, ruleUnder } from "./catalogue.js";
import { type Contradiction, unless } from "./define/contradiction.js";
import { isRecord } from "./record.js";
import { RULES_SHAPE, type Rules } from "./rule-set.js";
import { validatorOf } from "./validator.js";

const MAX_FAULTS = 20;

export const rulesShape = validatorOf(RULES_SHAPE) as z.ZodType<Rules>;

/** Checks rules from any source. A null is read as absent. Each fault names its field. */
export function parseRules(input: unknown): Rules {
  const parsed = rulesShape.safeParse(withoutNulls(input, rulesShape), { reportInput: true });
  const faults = parsed.success
    ? contradictionsIn(parsed.data).map(({ path, complaint }) =>
        fault("CONTRADICTORY_RULES", path.split("."), complaint),
      )
    : parsed.error.issues.flatMap(faultsOf);
  if (parsed.success && faults.length === 0) return parsed.data;
  throw new InputError(faults.slice(0, MAX_FAULTS));
}

function contradictionsIn(rules: Rules): Contradiction[] {
  const { validFrom, validUntil } = rules;
  const inParts = PARTS.flatMap((part) => {
    const rule = ruleUnder(rules, part);
    return rule === undefined ? [] : [...(part.contradictions?.(rule, rules) ?? [])];
  });
  const endsFirst = validFrom && validUntil && validUntil < validFrom;
  return [
    ...inParts,
    ...unless(!endsFirst, "validUntil", `is ${validUntil}, which is before validFrom (${validFrom})`),
  ];
}

/** The shape of a field or list item, if there is such a thing. */
function shapeWithin(shape: unknown, key: PropertyKey): unknown {
  if (shape instanceof z.ZodArray) return shape.element;
  const inner =
    shape instanceof z.ZodObject && Object.hasOwn(shape.shape, key) ? shape.shape[String(key)] : undefined;
  return inner instanceof z.ZodOptional ? inner.unwrap() : inner;
}

/** A null under a misspelt name stays, to be refused: its author believes that a rule was removed. */
function withoutNulls(value: unknown, shape: unknown): unknown {
  if (Array.isArray(value) && shape instanceof z.ZodArray)
    return value.map((item) => withoutNulls(item, shape.element));
  if (!isRecord(value) || !(shape instanceof z.ZodObject)) return value;
  const kept = Object.entries(value).filter(
    ([key, item]) => item !== undefined && (item !== null || !shapeWithin(shape, key)),
  );
  return Object.fromEntries(kept.map(([key, item]) => [key, withoutNulls(item, shapeWithin(shape, key))]));
}

function fault(code: ErrorCode, field: string[], complaint: string): Fault {
  const path = field.map((key) => (/^\w+$/.test(key) ? key : quoted(key))).join(".");
  return { code, field, message: `${path || "The rule set"} ${complaint}.` };
}

function faultsOf(issue: z.core.$ZodIssue): Fault[] {
  const field = issue.path.map(String);
  if (issue.code !== "unrecognized_keys") return [fault("INVALID_RULE", field, complaintOf(issue))];
  const known = Object.keys((issue.path.reduce<unknown>(shapeWithin, rulesShape) as z.ZodObject).shape).join(
    ", ",
  );
  return issue.keys.map((key) =>
    fault("UNKNOWN_RULE", [...field, key.slice(0, 100)], `is not known. The fields here are ${known}`),
  );
}

const EXPECTED: Record<string, string> = {
  number: "a number",
  int: "a whole number",
  boolean: "true or false",
  string: "text",
  array: "a list",
  object: "an object with named fields",
};

function complaintOf(issue: z.core.$ZodIssue): string {
  if (issue.input === undefined) return "is missing";
  const found = `is ${shown(issue.input)}`;
  switch (issue.code) {
    case "invalid_type":
      return `${found}, but must be ${EXPECTED[issue.expected] ?? issue.expected}`;
    case "invalid_value":
      return `${found}, but must be one of ${issue.values.join(", ")}`;
    case "too_small":
      return issue.origin === "number"
        ? `${found}, but must be at least ${issue.minimum}`
        : "must not be empty";
    case "too_big":
      if (issue.origin === "array") return `may have at most ${issue.maximum} entries`;
      if (issue.origin === "string") return `may have at most ${issue.maximum} characters`;
      return `${found}, but must be at most ${issue.maximum}`;
    default:
      return issue.message;
  }
}

function shown(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (isRecord(value)) return "an object";
  return typeof value === "string" ? quoted(value) : String(value);
}
