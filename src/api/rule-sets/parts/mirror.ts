// Each part of the rule model is declared once, and becomes both an object type and an input type. TypeGraphQL
// can put both decorators on one class, but then they share nullability, and an override must be free to leave
// out fields that a stored rule set always has.
import { type ClassType, Field, InputType, ObjectType } from "type-graphql";

/** A scalar, an enum or another part; in brackets for a list of them. */
type FieldType = object | [object];

interface Declared {
  key: string | symbol;
  type: FieldType;
  description: string;
}

const declared = new Map<object, Declared[]>();
const inputs = new Map<object, ClassType>();

function field(nullable: boolean): (type: FieldType, description: string) => PropertyDecorator {
  return (type, description) => (prototype, key) => {
    Field(() => type, { nullable, description })(prototype, key);
    declared.set(prototype, [...(declared.get(prototype) ?? []), { key, type, description }]);
  };
}

/** A field that a stored part always has. */
export const Always = field(false);
export const Maybe = field(true);

export function Source(): PropertyDecorator {
  return Maybe(String, "The statute, clause or agreement that it comes from.");
}

/** Declare a part after the parts that it holds. */
export function RulePart(description: string): (part: ClassType) => void {
  return (part) => {
    ObjectType({ description, simpleResolvers: true })(part);
    @InputType(`${part.name}Input`, {
      description: `${description} A field left out is kept; null removes it.`,
    })
    class Input {}
    for (const { key, type, description } of declared.get(part.prototype) ?? []) {
      const inputType = Array.isArray(type) ? [inputs.get(type[0]) ?? type[0]] : (inputs.get(type) ?? type);
      Field(() => inputType, { nullable: true, description })(Input.prototype, key);
    }
    inputs.set(part, Input);
  };
}

export function inputOf(part: ClassType): ClassType {
  return inputs.get(part) as ClassType;
}
