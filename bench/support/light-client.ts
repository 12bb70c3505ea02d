import { Agent, request } from "node:http";

/**
 * Sends one fixed query over kept connections, and fails on any error. The load shares the machine with the
 * server, so it uses node:http, which does less work for each request than `fetch`.
 */
export function repeatedQuery(
  url: string,
  key: string,
  query: string,
  variables: object,
): () => Promise<void> {
  const body = JSON.stringify({ query, variables });
  const headers = { authorization: `Bearer ${key}`, "content-type": "application/json" };
  const { hostname, port } = new URL(url);
  const options = {
    hostname,
    port,
    path: "/graphql",
    method: "POST",
    headers,
    agent: new Agent({ keepAlive: true, timeout: 60_000 }),
  };
  return () =>
    new Promise((resolve, reject) => {
      const sent = request(options, (response) => {
        let text = "";
        response.setEncoding("utf8").on("error", reject);
        response.on("data", (chunk) => {
          text += chunk;
        });
        response.on("end", () =>
          text.startsWith('{"data"') && !text.includes('"errors"') ? resolve() : reject(new Error(text)),
        );
      });
      sent.on("error", reject).end(body);
    });
}
