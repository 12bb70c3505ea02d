import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLSchema, isObjectType } from "graphql";
import { isStorableText } from "../planning/text.js";
import { InputError } from "../timetable/input-error.js";

type Resolve = GraphQLFieldResolver<unknown, unknown>;

function pathToUnstorableText(value: unknown): string[] | null {
  if (typeof value === "string") return isStorableText(value) ? null : [];
  if (typeof value !== "object" || value === null) return null;
  for (const [key, inner] of Object.entries(value)) {
    const path = pathToUnstorableText(inner);
    if (path) return [key, ...path];
  }
  return null;
}

function guarded(resolve: Resolve, isMutation: boolean): Resolve {
  return (source, args, context, info) => {
    const field = pathToUnstorableText(args);
    if (!field) return resolve(source, args, context, info);
    const message = `${field.join(".")} holds a NUL character or half of a surrogate pair, which cannot be stored.`;
    const error = new InputError({ code: "INVALID_TEXT", message, field });
    if (isMutation) return { userErrors: error.faults };
    throw error;
  };
}

/** Refuses, in every argument, text that PostgreSQL would fail on with an error that names no field. */
export function guardText(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap())) {
    if (!isObjectType(type) || type.name.startsWith("__")) continue;
    for (const field of Object.values(type.getFields())) {
      if (field.args.length === 0) continue;
      if (field.subscribe) field.subscribe = guarded(field.subscribe, false);
      else field.resolve = guarded(field.resolve ?? defaultFieldResolver, type === schema.getMutationType());
    }
  }
}
