import {
  type GraphQLField,
  type GraphQLInputType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isRequiredArgument,
  isRequiredInputField,
} from "graphql";
import { getMetadataStorage } from "type-graphql";
import { afterAll, expect, test } from "vitest";
import { auditedSchema } from "../../../src/api/server/audited-schema.js";
import { type Role, rolesByRank } from "../../../src/planning/access/principal.js";
import { connect } from "../../support/client.js";
import { startTestServer } from "../../support/server.js";

const server = await startTestServer({ worker: false });
afterAll(() => server.stop());

const schema = auditedSchema();
const { queries, mutations, subscriptions } = getMetadataStorage();
const roots = [
  ["query", schema.getQueryType(), queries],
  ["mutation", schema.getMutationType(), mutations],
  ["subscription", schema.getSubscriptionType(), subscriptions],
] as const;
const operations = roots.flatMap(([kind, type, declared]) =>
  Object.values(type?.getFields() ?? {}).map((field) => ({
    kind,
    name: field.name,
    roles: (declared.find(({ schemaName }) => schemaName === field.name)?.roles ?? []) as Role[],
    document: `${kind} { ${call(field)} }`,
  })),
);

/** The least that passes validation, so that the request gets as far as the role check. */
function call(field: GraphQLField<unknown, unknown>) {
  const args = field.args.filter(isRequiredArgument).map(({ name, type }) => `${name}: ${literal(type)}`);
  const selection = isLeafType(getNamedType(field.type)) ? "" : "{ __typename }";
  return `${field.name}${args.length > 0 ? `(${args})` : ""} ${selection}`;
}

function literal(wrapped: GraphQLInputType): string {
  const type = getNullableType(wrapped);
  if (isListType(type)) return "[]";
  if (isEnumType(type)) return type.getValues()[0].name;
  if (isInputObjectType(type)) {
    const required = Object.values(type.getFields()).filter(isRequiredInputField);
    return `{${required.map((field) => `${field.name}: ${literal(field.type)}`)}}`;
  }
  const literals: Record<string, string> = { Int: "1", Float: "1", Boolean: "true", Date: '"2027-01-04"' };
  return literals[String(type)] ?? '"1"';
}

async function codesFor(role: Role, { kind, document }: (typeof operations)[number]) {
  if (kind !== "subscription") {
    const { errors = [] } = await server.as(role).request(document);
    return errors.map((error) => error.extensions.code);
  }
  const socket = server.as(role).socket();
  const { value } = await socket.iterate({ query: document }).next();
  await socket.dispose();
  return value.errors.map((error: { extensions: { code: string } }) => error.extensions.code);
}

test("every operation names exactly one role, and no mutation is open to viewers", () => {
  expect(operations.length).toBeGreaterThan(30);
  expect(operations.filter(({ roles }) => roles.length !== 1).map(({ name }) => name)).toEqual([]);
  expect(operations.filter(({ kind, roles }) => kind === "mutation" && roles[0] === "VIEWER")).toEqual([]);
});

test("keys and audit records are for admins, and reviewers may only comment and sign off", () => {
  const needing = (role: Role) => operations.filter(({ roles }) => roles[0] === role).map(({ name }) => name);
  expect(needing("ADMIN")).toEqual(
    expect.arrayContaining(["apiKeys", "createApiKey", "revokeApiKey", "auditRecords"]),
  );
  expect(needing("REVIEWER").filter((name) => !/comment|approve|reject|signOff/i.test(name))).toEqual([]);
});

test.each(operations)(
  "$name needs a key, refuses the role below its own and admits its own",
  async (operation) => {
    expect((await connect(server.url).request(operation.document)).status).toBe(401);
    const [role] = operation.roles;
    const below = rolesByRank[rolesByRank.indexOf(role) - 1];
    if (below) expect(await codesFor(below, operation)).toEqual(["FORBIDDEN"]);
    const codes: string[] = await codesFor(role, operation);
    expect(codes.filter((code) => /FORBIDDEN|INTERNAL|GRAPHQL_/.test(code))).toEqual([]);

    const records = await server.db.auditRecord.findMany({
      where: { operation: operation.name },
      orderBy: { id: "asc" },
    });
    const expected = [`${below} FORBIDDEN`, expect.stringMatching(`^${role} (SUCCEEDED|REFUSED)$`)];
    expect(records.map((record) => `${record.role} ${record.outcome}`)).toEqual(
      operation.kind === "mutation" ? expected : [],
    );
  },
);

test("a socket is held to the same roles, and its mutations are recorded", async () => {
  const socket = server.as("PLANNER").socket();
  const query = 'mutation { createApiKey(input: { name: "By socket", role: ADMIN }) { secret } }';
  const { value } = await socket.iterate({ query }).next();
  await socket.dispose();
  expect(value.errors[0].extensions).toEqual({ code: "FORBIDDEN", requiredRole: "ADMIN" });
  expect(await server.db.auditRecord.count({ where: { arguments: { contains: "By socket" } } })).toBe(1);
});
