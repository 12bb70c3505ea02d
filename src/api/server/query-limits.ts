import {
  type ASTVisitor,
  type DocumentNode,
  type GraphQLError,
  type GraphQLSchema,
  getNullableType,
  getOperationAST,
  isListType,
  Kind,
  Lexer,
  type SelectionSetNode,
  Source,
  type Token,
  TokenKind,
  type ValidationContext,
  validate,
  visit,
} from "graphql";
import { type ComplexityEstimatorArgs, createComplexityRule } from "graphql-query-complexity";
import { limits } from "../../limits.js";
import { DEFAULT_PAGE_SIZE } from "../../planning/paging.js";
import { pastLimit } from "./refusal.js";

/** The assumed length of a list that is not paged, such as a duty's tasks. */
const SHORT_LIST = 5;

/** Far past any query within the depth limit, and far short of overflowing the parser's stack. */
const MAX_BRACKETS = 200;

/**
 * Refuses what the other checks could not even get through: the parser recurses into brackets, and
 * validation compares every two fields of one name.
 */
export function screenQuery(query: string): void {
  const uses = new Map<string, number>();
  let brackets = 0;
  let inArguments = false;
  for (const { kind, value } of tokensOf(query)) {
    if (kind === TokenKind.BRACE_L || kind === TokenKind.BRACKET_L) brackets++;
    if (kind === TokenKind.BRACE_R || kind === TokenKind.BRACKET_R) brackets--;
    if (brackets > MAX_BRACKETS) throw pastLimit(400, "queryDepth", "levels of nesting", limits.queryDepth);
    if (kind === TokenKind.PAREN_L || kind === TokenKind.PAREN_R) inArguments = kind === TokenKind.PAREN_L;
    if (kind !== TokenKind.NAME || inArguments) continue;
    const count = (uses.get(value) ?? 0) + 1;
    uses.set(value, count);
    if (count > limits.queryRepeats) {
      throw pastLimit(400, "queryRepeats", `uses of "${value}" in a query`, limits.queryRepeats);
    }
  }
}

/** Stops at a fault of syntax and at the token limit, both of which the parser reports. */
function* tokensOf(query: string): Generator<Token> {
  const lexer = new Lexer(new Source(query));
  try {
    for (let read = 0; read < limits.queryTokens && lexer.advance().kind !== TokenKind.EOF; read++) {
      yield lexer.token;
    }
  } catch {
    return;
  }
}

/** A validation rule. Introspection is deep by nature and graphql-js limits it by itself. */
export function depthRule(context: ValidationContext): ASTVisitor {
  const fragmentDepths = new Map<string, number>();

  function fragmentDepth(name: string): number {
    if (!fragmentDepths.has(name)) {
      // Entered first, so that a cycle, which another rule reports, ends here.
      fragmentDepths.set(name, 0);
      fragmentDepths.set(name, depthOf(context.getFragment(name)?.selectionSet));
    }
    return fragmentDepths.get(name) ?? 0;
  }

  function depthOf(set: SelectionSetNode | undefined): number {
    const depths = (set?.selections ?? []).map((node) => {
      if (node.kind === Kind.FRAGMENT_SPREAD) return fragmentDepth(node.name.value);
      if (node.kind === Kind.INLINE_FRAGMENT) return depthOf(node.selectionSet);
      return node.name.value.startsWith("__") ? 1 : 1 + depthOf(node.selectionSet);
    });
    return Math.max(0, ...depths);
  }

  return {
    OperationDefinition(operation) {
      const depth = depthOf(operation.selectionSet);
      if (depth <= limits.queryDepth) return;
      context.reportError(pastLimit(400, "queryDepth", "levels of fields", limits.queryDepth, depth));
    },
  };
}

/** A field costs 1 or its declared `complexity`, plus its children's cost for each item it may return. */
function fieldCost(use: ComplexityEstimatorArgs): number {
  const { field, type, args, childComplexity } = use;
  const { complexity = 1, items: declaredItems = SHORT_LIST } = field.extensions;
  if (typeof complexity === "function") return complexity(use);
  let items = 1;
  if (field.args.some((argument) => argument.name === "first")) {
    // A size out of range is the resolver's to refuse, with the page limit's own name.
    items = Math.min(Math.max(args.first ?? DEFAULT_PAGE_SIZE, 1), limits.pageSize);
  } else if (isListType(getNullableType(field.type)) && !type.name.endsWith("Connection")) {
    items = Number(declaredItems);
  }
  return Number(complexity) + items * childComplexity;
}

interface CostedRequest {
  operationName?: string | null;
  variables?: Record<string, unknown> | null;
}

/** Page sizes, periods, candidates, and the conditions of `@skip` and `@include`. */
const PRICED_ARGUMENTS = ["first", "if", "input", "from", "to", "month", "candidateIds"];

/** The variables that a cost can depend on. */
function costVariables(document: DocumentNode): string[] {
  const names: string[] = [];
  visit(document, {
    Argument({ name, value }) {
      if (PRICED_ARGUMENTS.includes(name.value))
        visit(value, { Variable: (variable) => void names.push(variable.name.value) });
    },
  });
  return names;
}

/** For each document that Apollo keeps parsed, the last request that was within the limit. */
const lastPassed = new WeakMap<DocumentNode, { variables: string[]; request?: string }>();

/**
 * Apart from validation because it depends on the variables. A query that costs what it did last time is not
 * measured again, and is left to execution to find the faults in its other variables.
 */
export function costErrors(
  schema: GraphQLSchema,
  document: DocumentNode,
  request: CostedRequest,
): readonly GraphQLError[] {
  const { operationName, variables } = request;
  if (getOperationAST(document, operationName)?.operation !== "query")
    return measureCost(schema, document, request);
  const last = lastPassed.get(document) ?? { variables: costVariables(document) };
  lastPassed.set(document, last);
  // An absent variable takes its default, which null does not.
  const steering = last.variables.map((name) => ({ value: variables?.[name] }));
  const signature = JSON.stringify([operationName, steering]);
  if (signature === last.request) return [];
  const errors = measureCost(schema, document, request);
  if (errors.length === 0) last.request = signature;
  return errors;
}

/** Also reports faults in the variables. */
function measureCost(
  schema: GraphQLSchema,
  document: DocumentNode,
  request: CostedRequest,
): readonly GraphQLError[] {
  const rule = createComplexityRule({
    maximumComplexity: limits.queryCost,
    maxQueryNodes: limits.queryTokens,
    estimators: [fieldCost],
    operationName: request.operationName ?? undefined,
    variables: request.variables ?? {},
    createError: (limit, cost) =>
      pastLimit(400, "queryCost", "fields in an answer, by estimate", limit, cost),
  });
  try {
    return validate(schema, document, [rule]);
  } catch (error) {
    if (!(error instanceof Error && error.message.includes("maximum allowed number of nodes"))) throw error;
    return [pastLimit(400, "queryTokens", "tokens in a query, with fragments expanded", limits.queryTokens)];
  }
}
