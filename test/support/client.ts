import { type ClientOptions, createClient } from "graphql-ws";
import WebSocket from "ws";

// biome-ignore lint/suspicious/noExplicitAny: each test knows the shape that its own query gives
export type Data = any;
type Variables = Record<string, unknown>;

export interface Answer {
  status: number;
  headers: Headers;
  data?: Data;
  errors?: { message: string; path?: string[]; extensions: Data }[];
}

export type Client = ReturnType<typeof connect>;

/** A client of a running server, over real HTTP and WebSocket connections. */
export function connect(url: string, key?: string) {
  const credentials: Record<string, string> = key ? { authorization: `Bearer ${key}` } : {};

  /** Takes a path or a whole URL. */
  function send(path: string, init: RequestInit = {}) {
    return fetch(new URL(path, url), { ...init, headers: { ...credentials, ...init.headers } });
  }

  async function request(query: string, variables?: Variables, headers = {}): Promise<Answer> {
    const response = await send("/graphql", {
      method: "POST",
      headers: { "content-type": "application/json", ...headers },
      body: JSON.stringify({ query, variables }),
    });
    return { status: response.status, headers: response.headers, ...((await response.json()) as object) };
  }

  /** The answer's data. Throws if it has errors. */
  async function query(document: string, variables?: Variables): Promise<Data> {
    return dataOf(await request(document, variables));
  }

  /** A graphql-ws client that does not reconnect unless told to. */
  function socket(options: Partial<ClientOptions> = {}) {
    return createClient({
      url: `${url.replace(/^http/, "ws")}/graphql`,
      webSocketImpl: WebSocket,
      connectionParams: credentials,
      retryAttempts: 0,
      ...options,
    });
  }

  /** Each event's data, over a socket of its own. Throws on errors, and if the socket closes early. */
  async function* subscribe(document: string, variables?: Variables): AsyncGenerator<Data> {
    const client = socket();
    try {
      for await (const result of client.iterate({ query: document, variables })) yield dataOf(result);
    } finally {
      await Promise.resolve(client.dispose()).catch(() => {});
    }
  }

  return { fetch: send, request, query, socket, subscribe };
}

function dataOf({ data, errors }: { data?: Data; errors?: readonly unknown[] }): Data {
  if (errors) throw new Error(`GraphQL errors: ${JSON.stringify(errors, null, 2)}`);
  return data;
}
