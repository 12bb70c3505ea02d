import { getNamedType, isEnumType, isInputObjectType, isObjectType } from "graphql";
import { expect, test } from "vitest";
import { DateScalar, DecimalScalar } from "../../src/api/scalars.js";
import { createSchema } from "../../src/api/schema.js";

const schema = createSchema();
const types = Object.values(schema.getTypeMap()).filter((type) => !type.name.startsWith("__"));
const objectFields = types
  .filter(isObjectType)
  .flatMap((type) =>
    Object.values(type.getFields()).map((field) => ({ path: `${type.name}.${field.name}`, field })),
  );

test("every type, field, argument and enum value has a description", () => {
  const under = (owner: string, parts: readonly { name: string; description?: string | null }[]) =>
    parts.filter((part) => !part.description).map((part) => `${owner}.${part.name}`);
  expect([
    ...under("schema", types),
    ...types.filter(isObjectType).flatMap((type) => under(type.name, Object.values(type.getFields()))),
    ...types.filter(isInputObjectType).flatMap((type) => under(type.name, Object.values(type.getFields()))),
    ...types.filter(isEnumType).flatMap((type) => under(type.name, type.getValues())),
    ...objectFields.flatMap(({ path, field }) => under(path, field.args)),
  ]).toEqual([]);
});

test("every mutation answers with userErrors and nothing else that is required", () => {
  const odd = Object.values(schema.getMutationType()?.getFields() ?? {}).filter((mutation) => {
    const payload = getNamedType(mutation.type);
    const fields = isObjectType(payload) ? Object.values(payload.getFields()) : [];
    return (
      fields
        .filter(({ type }) => String(type).endsWith("!"))
        .map(({ name }) => name)
        .join() !== "userErrors"
    );
  });
  expect(odd.map(({ name }) => name)).toEqual([]);
});

test("every connection takes first and after", () => {
  const connections = objectFields.filter(({ field }) =>
    getNamedType(field.type).name.endsWith("Connection"),
  );
  expect(connections.length).toBeGreaterThan(0);
  for (const { path, field } of connections) {
    expect(
      field.args.map(({ name }) => name),
      path,
    ).toEqual(expect.arrayContaining(["first", "after"]));
  }
});

test("a Date is a real calendar date", () => {
  expect(DateScalar.parseValue("2028-02-29")).toBe("2028-02-29");
  for (const value of [
    "2027-02-29",
    "2027-13-01",
    "0000-01-01",
    "01/02/2027",
    "2027-02-01T00:00:00Z",
    20270201,
  ]) {
    expect(() => DateScalar.parseValue(value)).toThrow(/not a date/);
  }
});

test("a Decimal is read exactly, and only with a point", () => {
  expect([23.5, "0.10", 1e-7].map(DecimalScalar.parseValue)).toEqual(["23.5", "0.1", "0.0000001"]);
  for (const value of ["23,50", "", "0x10", "1e999999", "NaN", true]) {
    expect(() => DecimalScalar.parseValue(value)).toThrow(/not a decimal/);
  }
});
