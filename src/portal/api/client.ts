import {
  ApolloClient,
  ApolloLink,
  CombinedGraphQLErrors,
  HttpLink,
  InMemoryCache,
  ServerError,
} from "@apollo/client";
import { ErrorLink } from "@apollo/client/link/error";
import { GraphQLWsLink } from "@apollo/client/link/subscriptions";
import { OperationTypeNode } from "graphql";
import { type Client, createClient } from "graphql-ws";
import { signOut } from "./credential.js";
import { createStore } from "./store.js";

const ENDPOINT = new URL("graphql", location.href);
const PING_MILLISECONDS = 10_000;
const LONGEST_RETRY_MILLISECONDS = 5_000;
const NORMAL_CLOSURE = 1000;

/** True from the moment a socket drops until the next one is accepted. */
export const reconnecting = createStore(false);

function openSocket(authorization: string): Client {
  let silence: ReturnType<typeof setTimeout> | undefined;
  const client = createClient({
    url: ENDPOINT.href.replace(/^http/, "ws"),
    connectionParams: { authorization },
    retryAttempts: Number.POSITIVE_INFINITY,
    shouldRetry: () => true,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(250 * 2 ** retries, LONGEST_RETRY_MILLISECONDS))),
    keepAlive: PING_MILLISECONDS,
    on: {
      connected: () => reconnecting.set(false),
      closed(event) {
        clearTimeout(silence);
        reconnecting.set((event as CloseEvent).code !== NORMAL_CLOSURE);
      },
      // A connection that dies without closing (a laptop's lid, a tunnel) shows only as a missing pong.
      ping(received) {
        if (!received) silence = setTimeout(() => client.terminate(), PING_MILLISECONDS);
      },
      pong(received) {
        if (received) clearTimeout(silence);
      },
    },
  });
  return client;
}

function isRefusedKey(error: unknown): boolean {
  if (ServerError.is(error)) return error.statusCode === 401;
  return (
    CombinedGraphQLErrors.is(error) &&
    error.errors.some((each) => each.extensions?.code === "UNAUTHENTICATED")
  );
}

/** One client, and so one cache, for each key: nothing read under one key shows under the next. */
export function createApiClient(key: string): ApolloClient {
  const authorization = `Bearer ${key}`;
  return new ApolloClient({
    link: ApolloLink.from([
      new ErrorLink(({ error }) => {
        if (isRefusedKey(error)) signOut({ refused: true });
      }),
      ApolloLink.split(
        ({ operationType }) => operationType === OperationTypeNode.SUBSCRIPTION,
        new GraphQLWsLink(openSocket(authorization)),
        new HttpLink({ uri: ENDPOINT.href, headers: { authorization } }),
      ),
    ]),
    cache: new InMemoryCache(),
    // Others change the same scenarios, so a view shows what it has at once and asks again.
    defaultOptions: { watchQuery: { fetchPolicy: "cache-and-network" } },
  });
}
