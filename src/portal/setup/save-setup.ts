import type { ApolloClient } from "@apollo/client";
import type { Once } from "../api/use-once.js";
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

/** Imports, then carries each scenario over. */
export async function saveSetup(
  client: ApolloClient,
  input: ImportTimetableInput,
  scenarios: { id: string; name: string }[],
  language: Language,
  once: Once,
): Promise<Saved> {
  const saved = await once(input, async (): Promise<Saved> => {
    const { data } = await client.mutate({
      mutation: ImportTimetableDocument,
      variables: { input, language },
    });
    return { timetableId: accepted(data?.importTimetable).timetable?.id as string, scenarios: [] };
  });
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
