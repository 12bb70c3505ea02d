// Each group of the rule model becomes both an object type and an input type. They differ in nullability,
// because an override must be free to leave out fields that a stored rule set always has.
import { type ClassType, Field, Float, InputType, Int, ObjectType } from "type-graphql";
import type { AnyShape, ChoiceShape, GroupShape } from "../../rules/define/shapes.js";
import { describedEnum } from "../described-enum.js";

type Side = "output" | "input";

const groups = new Map<string, Record<Side, ClassType>>();
const enums = new Map<string, object>();

function enumOf({ name, about, choices }: ChoiceShape): object {
  const values = Object.fromEntries(Object.entries(choices).map(([value, choice]) => [value, choice.about]));
  const declared = enums.get(name) ?? describedEnum(name, about, values);
  enums.set(name, declared);
  return declared;
}

function typeOf(shape: AnyShape, side: Side): object {
  if (shape.kind === "list") return [typeOf(shape.item, side)];
  if (shape.kind === "group") return typesOf(shape)[side];
  if (shape.kind === "choice") return enumOf(shape);
  if (shape.kind === "flag") return Boolean;
  if (shape.kind === "text") return String;
  return shape.kind === "count" ? Int : Float;
}

export function typesOf({ name, about, fields }: GroupShape): Record<Side, ClassType> {
  const known = groups.get(name);
  if (known) return known;
  const types = { output: class {}, input: class {} };
  for (const [key, field] of Object.entries(fields)) {
    for (const side of ["output", "input"] as const) {
      const type = typeOf(field.shape, side);
      const nullable = side === "input" || !field.isNeeded;
      Field(() => type, { nullable, description: field.about })(types[side].prototype, key);
    }
  }
  ObjectType(name, { description: about, simpleResolvers: true })(types.output);
  InputType(`${name}Input`, { description: `${about} A field left out is kept; null removes it.` })(
    types.input,
  );
  groups.set(name, types);
  return types;
}
