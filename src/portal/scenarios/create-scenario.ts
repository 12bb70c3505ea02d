import type { ApolloClient, OperationVariables, TypedDocumentNode } from "@apollo/client";
import type { Once } from "../api/use-once.js";
import {
  CreateRuleSetDocument,
  type CreateRuleSetInput,
  CreateScenarioDocument,
  type CreateScenarioInput,
  ImportOperatedScheduleDocument,
  type Method,
  StartRunDocument,
} from "../generated/graphql.js";
import { accepted, type UserError } from "../ui/submission.js";

export interface ScenarioRequest {
  scenario: Omit<CreateScenarioInput, "ruleSetId">;
  /** The id of a saved rule set, or a new one. */
  rules: string | CreateRuleSetInput;
  timeLimitSeconds: number;
  baseline: { name: string; operated: boolean } | null;
}

/** Creates the rule set, the baseline and the scenario, starts the run, and gives the scenario's id. */
export async function createAndSolve(
  client: ApolloClient,
  request: ScenarioRequest,
  once: Once,
): Promise<string> {
  function step<Data, Variables extends OperationVariables, Payload extends { userErrors: UserError[] }>(
    mutation: TypedDocumentNode<Data, Variables>,
    variables: Variables,
    payloadOf: (data: Data) => Payload,
  ): Promise<Payload> {
    return once(variables, async () =>
      accepted(payloadOf((await client.mutate({ mutation, variables })).data as Data)),
    );
  }

  const { rules, baseline, timeLimitSeconds } = request;
  const ruleSetId =
    typeof rules === "string"
      ? rules
      : ((await step(CreateRuleSetDocument, { input: rules }, (data) => data.createRuleSet)).ruleSet
          ?.id as string);
  const create = async (name: string): Promise<string> =>
    (
      await step(
        CreateScenarioDocument,
        { input: { ...request.scenario, name, ruleSetId } },
        (data) => data.createScenario,
      )
    ).scenario?.id as string;
  const solve = (scenarioId: string, method: Method): Promise<unknown> =>
    step(StartRunDocument, { input: { scenarioId, method, timeLimitSeconds } }, (data) => data.startRun);

  if (baseline) {
    const scenarioId = await create(baseline.name);
    if (baseline.operated)
      await step(ImportOperatedScheduleDocument, { scenarioId }, (data) => data.importSchedule);
    else await solve(scenarioId, "ASSIGNMENT");
  }
  const id = await create(request.scenario.name);
  await solve(id, "BEST");
  return id;
}
