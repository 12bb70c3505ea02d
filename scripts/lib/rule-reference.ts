// docs/rule-reference.md, from the rules' own definitions.
import { PARTS } from "../../src/rules/catalogue.js";
import { CONDITION_FIELDS } from "../../src/rules/define/conditions.js";
import { type Part, SECTIONS } from "../../src/rules/define/part.js";
import type { AnyShape, Field, Fields } from "../../src/rules/define/shapes.js";
import { RULES_SHAPE } from "../../src/rules/rule-set.js";

type Row = [field: string, values: string, meaning: string];

const code = (name: string): string => `\`${name}\``;
const figure = (value: number): string => value.toLocaleString("en");
const CONDITION = "[condition](#conditions)";

function valuesOf(shape: AnyShape): string {
  switch (shape.kind) {
    case "flag":
      return "true or false";
    case "text":
      return shape.isDate ? "date" : "text";
    case "choice":
      return "a name";
    case "group":
      return "";
    case "list":
      return [`list of up to ${figure(shape.max)}`, valuesOf(shape.item)].filter(Boolean).join(": ");
    default:
      return `${figure(shape.min)} to ${figure(shape.max)}`;
  }
}

function rowsOfFields(prefix: string, fields: Fields): Row[] {
  return Object.entries(fields).flatMap(([name, field]) =>
    name === "source" || (prefix && field === CONDITION_FIELDS[name as keyof typeof CONDITION_FIELDS])
      ? []
      : rowsOfField(prefix + name, field),
  );
}

function rowsOfField(path: string, { shape, about, isNeeded }: Omit<Field, "label">): Row[] {
  const name = code(path) + (isNeeded ? " \\*" : "");
  const inner = shape.kind === "list" ? shape.item : shape;
  if (inner.kind === "choice") {
    // A choice among the rules' own names would repeat this page.
    if (inner.name === "WishableRule") return [[name, "a check marked (w)", about]];
    const choices = Object.entries(inner.choices).map(([value, choice]) => `${code(value)}: ${choice.about}`);
    return [[name, valuesOf(shape), [about, ...choices].join("<br>")]];
  }
  if (inner.kind !== "group") return [[name, valuesOf(shape), about]];
  if (inner.name === "DutyCondition") return [[name, CONDITION, about]];
  if (inner.name === "DutyTypeRules")
    return [[name, "parts", `${inner.about} They are ${Object.keys(inner.fields).map(code).join(", ")}.`]];
  const prefix = shape.kind === "list" ? `${path}[].` : `${path}.`;
  // These types are shared by many parts, and have one figure each.
  if (/^(Minutes|Count)Rule$/.test(inner.name))
    return rowsOfFields(prefix, inner.fields).map(([figureName, values]) => [figureName, values, about]);
  // A part's first sentence only sums up what its type says.
  const said = path.includes(".")
    ? nestedWords(path, inner.about, about)
    : [inner.about, ...about.split(/(?<=\.) /).slice(1)];
  const conditions: Row[] =
    "minSplits" in inner.fields ? [[code(`${prefix}…`), CONDITION, "Each of its fields but `types`."]] : [];
  return [[name, valuesOf(shape), said.join(" ")], ...rowsOfFields(prefix, inner.fields), ...conditions];
}

/** A roster's rule describes itself whole. Other fields add to what their type says. */
function nestedWords(path: string, ofType: string, ofField: string): string[] {
  return path.startsWith("roster.") ? [ofField] : [ofType, ofField];
}

function rowsOfPart(part: Part): Row[] {
  const [[name, values, meaning], ...fields] = rowsOfField(part.key, { ...part, isNeeded: false });
  const { check, pay = [] } = part;
  const notes = [
    ...(check ? [`Check: ${code(check.name)}${check.isFirm ? "" : " (w)"}.`] : []),
    ...(pay.length > 0 ? [`Pay: ${pay.map(({ kind }) => code(kind)).join(", ")}.`] : []),
  ];
  return [[name.replace(/`.*`/, "**$&**"), values, [meaning, ...notes].join(" ")], ...fields];
}

function section(title: string, rows: Row[], lead?: string): string {
  // Aligned, as the formatter would have it.
  const all = [["Field", "Values", "Meaning"], ...rows];
  const widths = all[0].map((_, column) => Math.max(...all.map((row) => row[column].length)));
  const table = all
    .toSpliced(
      1,
      0,
      widths.map((width) => "-".repeat(width)),
    )
    .map((row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`);
  return [`## ${title}`, ...(lead ? [lead] : []), table.join("\n")].join("\n\n");
}

export function ruleReference(): string {
  const notes = Object.entries(RULES_SHAPE.fields).filter(([name]) => !PARTS.some(({ key }) => key === name));
  const page = [
    "# Rule reference",
    "<!-- `npm run schema` writes this page from src/rules. -->",
    [
      "Every part and field of a rule set. [Rules](rules.md) explains how they work together. A field marked \\* is needed",
      "wherever its part is given, and a check marked (w) may be a [wish](rules.md#wishes). Lengths are in minutes.",
    ].join("\n"),
    ...Object.entries(SECTIONS).map(([name, [title]]) =>
      section(title, PARTS.filter((part) => part.section === name).flatMap(rowsOfPart)),
    ),
    section(
      "Conditions",
      [
        ["`types`", "list: text", "A condition: it has one of these duty types."],
        ...rowsOfFields("", CONDITION_FIELDS),
      ].map(([name, values, meaning]): Row => [name, values, sentence(meaning.replace("A condition: ", ""))]),
      "A condition picks the duties that meet all of its fields.",
    ),
    section("About the rule set", rowsOfFields("", Object.fromEntries(notes))),
  ];
  return `${page.join("\n\n")}\n`;
}

function sentence(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}
