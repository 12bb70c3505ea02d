import type { ApolloClient } from "@apollo/client";
import {
  CarryScenarioDocument,
  ImportTimetableDocument,
  type ImportTimetableInput,
  type Language,
} from "../generated/graphql.js";
import { accepted } from "../ui/submission.js";

export interface Saved {
  timetableId: string;
  scenarios: { id: string; name: string; warnings: string[] }[];
}

/** Imports, then carries each scenario over. Steps that are in `done` are not repeated after a later one fails. */
export async function saveSetup(
  client: ApolloClient,
  input: ImportTimetableInput,
  scenarios: { id: string; name: string }[],
  language: Language,
  done: Map<string, Saved>,
): Promise<Saved> {
  const key = JSON.stringify(input);
  if (!done.has(key)) {
    const { data } = await client.mutate({
      mutation: ImportTimetableDocument,
      variables: { input, language },
    });
    done.set(key, { timetableId: accepted(data?.importTimetable).timetable?.id as string, scenarios: [] });
  }
  const saved = done.get(key) as Saved;
  for (const { id, name } of scenarios.slice(saved.scenarios.length)) {
    const variables = { input: { id, name, timetableId: saved.timetableId }, language };
    const { data } = await client.mutate({ mutation: CarryScenarioDocument, variables });
    const { scenario, warnings } = accepted(data?.carryScenario);
    saved.scenarios.push({
      id: scenario?.id as string,
      name,
      warnings: (warnings ?? []).map(({ message }) => message),
    });
  }
  return saved;
}
