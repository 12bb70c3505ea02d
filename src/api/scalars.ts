import { Decimal } from "decimal.js";
import { GraphQLError, GraphQLScalarType, Kind, type ValueNode } from "graphql";

function parseDate(value: unknown): string {
  if (typeof value === "string" && /^(?!0000)\d{4}-\d\d-\d\d$/.test(value)) {
    // Date rolls 30 February over into March, so only a round trip tells a real date.
    const date = new Date(value);
    if (!Number.isNaN(date.getTime()) && date.toISOString().startsWith(value)) return value;
  }
  throw new GraphQLError(`${JSON.stringify(value)} is not a date. Write it as YYYY-MM-DD.`);
}

function parseDecimal(value: unknown): string {
  const isDecimal =
    typeof value === "number"
      ? Number.isFinite(value)
      : typeof value === "string" && /^-?\d{1,40}(\.\d{1,40})?$/.test(value);
  if (isDecimal) return new Decimal(value as number | string).toFixed();
  throw new GraphQLError(`${JSON.stringify(value)} is not a decimal. Write it with a point, as "23.50".`);
}

function textOf(node: ValueNode): string | null {
  return node.kind === Kind.STRING || node.kind === Kind.INT || node.kind === Kind.FLOAT ? node.value : null;
}

/** Resolvers get a YYYY-MM-DD string, and may return one or a Date at midnight UTC. */
export const DateScalar = new GraphQLScalarType<string, string>({
  name: "Date",
  description: "A calendar date, as `2027-02-28`.",
  serialize: (value) => (value instanceof Date ? value.toISOString().slice(0, 10) : parseDate(value)),
  parseValue: parseDate,
  parseLiteral: (node) => parseDate(textOf(node)),
});

/** Resolvers get a string, and may return one or a Decimal. */
export const DecimalScalar = new GraphQLScalarType<string, string>({
  name: "Decimal",
  description:
    'An exact decimal number. It is sent as a string, as `"23.50"`, and read from a string or a number.',
  serialize: (value) => (typeof value === "string" ? value : new Decimal(String(value)).toFixed()),
  parseValue: parseDecimal,
  parseLiteral: (node) => parseDecimal(textOf(node)),
});
