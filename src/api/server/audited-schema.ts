import { defaultFieldResolver, type GraphQLSchema } from "graphql";
import { audited } from "../../planning/access/audit-trail.js";
import type { Context } from "../context.js";
import { createSchema } from "../schema.js";

let schema: GraphQLSchema | undefined;

/** The schema as it is served. Every mutation is wrapped here, so that none can forget its audit record. */
export function auditedSchema(): GraphQLSchema {
  if (schema) return schema;
  schema = createSchema();
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    const resolve = field.resolve ?? defaultFieldResolver;
    field.resolve = (source, args, context: Context, info) =>
      audited(context.db, { actor: context.principal, operation: field.name, arguments: args }, async () =>
        resolve(source, args, context, info),
      );
  }
  return schema;
}
