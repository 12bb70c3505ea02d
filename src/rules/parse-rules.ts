import type { z } from "zod";
import { type Fault, InputError } from "../timetable/input-error.js";
import { isRecord } from "./record.js";
import type { Rules } from "./rule-set.js";
import { contradictionsIn } from "./validation/contradictions.js";
import { rulesShape } from "./validation/shape.js";

const MAX_FAULTS = 20;
/** No rule lies deeper, so what does is left for the shape to refuse. */
const MAX_DEPTH = 6;

/** Checks rules from any source. A null is read as absent. Each fault names its field. */
export function parseRules(input: unknown): Rules {
  const parsed = rulesShape.safeParse(withoutNulls(input, MAX_DEPTH), { reportInput: true });
  const faults = parsed.success
    ? contradictionsIn(parsed.data).map(({ path, complaint }) =>
        fault("CONTRADICTORY_RULES", path.split("."), complaint),
      )
    : parsed.error.issues.flatMap(faultsOf);
  if (parsed.success && faults.length === 0) return parsed.data;
  throw new InputError(faults.slice(0, MAX_FAULTS));
}

function withoutNulls(value: unknown, depth: number): unknown {
  if (depth === 0) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth - 1));
  if (!isRecord(value)) return value;
  const present = Object.entries(value).filter(([, item]) => item !== null && item !== undefined);
  return Object.fromEntries(present.map(([key, item]) => [key, withoutNulls(item, depth - 1)]));
}

function fault(code: string, field: string[], complaint: string): Fault {
  return { code, field, message: `${field.join(".") || "The rule set"} ${complaint}.` };
}

function faultsOf(issue: z.core.$ZodIssue): Fault[] {
  const field = issue.path.map(String);
  if (issue.code !== "unrecognized_keys") return [fault("INVALID_RULE", field, complaintOf(issue))];
  const known = fieldsAt(issue.path).join(", ");
  return issue.keys.map((key) =>
    fault("UNKNOWN_RULE", [...field, key.slice(0, 100)], `is not known. The fields here are ${known}`),
  );
}

function fieldsAt(path: PropertyKey[]): string[] {
  let schema: unknown = rulesShape;
  for (const key of path) {
    const inner =
      typeof key === "number" ? (schema as z.ZodArray).element : (schema as z.ZodObject).shape[String(key)];
    schema = inner._zod.def.type === "optional" ? (inner as z.ZodOptional).unwrap() : inner;
  }
  return Object.keys((schema as z.ZodObject).shape);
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
  return typeof value === "string" ? JSON.stringify(value.slice(0, 60)) : String(value);
}
