import type { ApolloClient, TypedDocumentNode } from "@apollo/client";
import { useApolloClient } from "@apollo/client/react";
import { useEffect, useState } from "react";
import type { PageInfoFragment } from "../generated/graphql.js";
import type { Answer } from "../ui/states.js";

interface Connection<Node> {
  nodes: Node[];
  pageInfo: PageInfoFragment;
}

/** Follows a connection's cursors to its end. It skips the cache, which would cost more than the request. */
export async function readAllPages<Data, Variables extends { after?: string | null }, Node>(
  client: ApolloClient,
  query: TypedDocumentNode<Data, Variables>,
  variables: Variables,
  connectionOf: (data: Data) => Connection<Node> | null | undefined,
): Promise<Node[]> {
  const nodes: Node[] = [];
  let after: string | null | undefined;
  do {
    const { data } = await client.query({
      query,
      variables: { ...variables, after },
      fetchPolicy: "no-cache",
    });
    const page = connectionOf(data as Data);
    nodes.push(...(page?.nodes ?? []));
    after = page?.pageInfo.hasNextPage ? page.pageInfo.endCursor : null;
  } while (after);
  return nodes;
}

/** Runs `read`, which must be a stable function, and again whenever `id` changes. */
export function useRead<T>(read: (client: ApolloClient, id: string) => Promise<T>, id = ""): Answer<T> {
  const client = useApolloClient();
  const [attempt, setAttempt] = useState(0);
  const [state, setState] = useState<{ id?: string; data?: T; error?: unknown }>({});
  // biome-ignore lint/correctness/useExhaustiveDependencies: a new attempt is a reason to read again
  useEffect(() => {
    let wanted = true;
    read(client, id).then(
      (data) => wanted && setState({ id, data }),
      (error) => wanted && setState({ id, error }),
    );
    return () => {
      wanted = false;
    };
  }, [client, read, id, attempt]);
  return {
    data: state.id === id ? state.data : undefined,
    error: state.id === id ? state.error : undefined,
    previousData: state.data,
    refetch: async () => setAttempt((count) => count + 1),
  };
}
