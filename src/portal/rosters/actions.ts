import type { ApolloClient, OperationVariables, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { CreateRuleSetDocument } from "../generated/graphql.js";
import { accepted, type Submission, type UserError, useSubmission } from "../ui/submission.js";

type Mutation<Payload, Variables> = TypedDocumentNode<{ made: Payload }, Variables>;
type Refusable = { userErrors: readonly UserError[] };

/** The payload of a mutation that is aliased as `made`, if the server accepts it. */
export async function send<Payload extends Refusable, Variables extends OperationVariables>(
  client: ApolloClient,
  mutation: Mutation<Payload, Variables>,
  variables: NoInfer<Variables>,
): Promise<Payload> {
  return accepted((await client.mutate({ mutation, variables })).data?.made);
}

export interface Action extends Submission {
  /** Runs `work`, and then reads again all that the page shows. */
  change(work: (client: ApolloClient) => Promise<unknown>): void;
}

export function useAction(): Action {
  const client = useApolloClient();
  const submission = useSubmission();
  return {
    ...submission,
    change: (work) =>
      submission.run(async () => {
        await work(client);
        // Each query shows its own failure.
        await client.refetchQueries({ include: "active" }).catch(() => {});
      }),
  };
}

export interface RuleChoice {
  /** A preset's name or a rule set's id. */
  value: string;
  label: string;
  preset: boolean;
  hasRosterRules: boolean;
  /** Its weekly guarantee. */
  weeklyMinutes?: number;
}

/** A preset is saved as a rule set first. */
export async function ruleSetIdOf(client: ApolloClient, { value, preset }: RuleChoice): Promise<string> {
  if (!preset) return value;
  const variables = { input: { name: value, preset: value } };
  const { data } = await client.mutate({ mutation: CreateRuleSetDocument, variables });
  return accepted(data?.createRuleSet).ruleSet?.id as string;
}
