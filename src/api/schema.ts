import "reflect-metadata";
import { assertObjectType, type GraphQLSchema } from "graphql";
import { GraphQLDateTime } from "graphql-scalars";
import { buildSchemaSync, type PubSub } from "type-graphql";
import { accessResolvers } from "./access/index.js";
import { comparisonResolvers } from "./comparisons/index.js";
import { complianceResolvers } from "./compliance/index.js";
import { downloadResolvers } from "./downloads/index.js";
import { editingResolvers } from "./editing/index.js";
import { importResolvers } from "./imports/index.js";
import { rosterResolvers } from "./rosters/index.js";
import { ruleSetResolvers } from "./rule-sets/index.js";
import { runResolvers } from "./runs/index.js";
import { savingsResolvers } from "./savings/index.js";
import { scenarioResolvers } from "./scenarios/index.js";
import { scheduleResolvers } from "./schedules/index.js";
import { authChecker } from "./server/guard.js";
import { signOffResolvers } from "./sign-off/index.js";
import { sweepResolvers } from "./sweeps/index.js";
import { guardText } from "./text-guard.js";
import { timetableResolvers } from "./timetables/index.js";

const resolvers = [
  ...timetableResolvers,
  ...importResolvers,
  ...ruleSetResolvers,
  ...scenarioResolvers,
  ...scheduleResolvers,
  ...complianceResolvers,
  ...runResolvers,
  ...sweepResolvers,
  ...comparisonResolvers,
  ...editingResolvers,
  ...signOffResolvers,
  ...rosterResolvers,
  ...savingsResolvers,
  ...downloadResolvers,
  ...accessResolvers,
] as const;

/** TypeGraphQL makes the root types itself, and has no place to describe them. */
const ROOT_DESCRIPTIONS = {
  Query: "Reads. Times are in seconds from the start of the service day, and durations say their unit.",
  Mutation: "Changes. Each acts wholly or not at all, and gives expected failures in `userErrors`.",
  Subscription: "Live streams, over graphql-ws.",
};

function noTopics(): never {
  throw new Error("Subscriptions read from PostgreSQL: give this one its own `subscribe`.");
}

/** TypeGraphQL demands one, even if no subscription has a topic. */
const pubSub: PubSub = { publish: noTopics, subscribe: noTopics };

export function createSchema(): GraphQLSchema {
  const schema = buildSchemaSync({
    resolvers,
    authChecker,
    pubSub,
    validate: false,
    scalarsMap: [{ type: Date, scalar: GraphQLDateTime }],
  });
  for (const [name, description] of Object.entries(ROOT_DESCRIPTIONS)) {
    assertObjectType(schema.getType(name)).description = description;
  }
  guardText(schema);
  return schema;
}
