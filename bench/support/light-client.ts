import { Agent, request } from "node:http";
import WebSocket from "ws";
import type { Data } from "../../test/support/client.js";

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

/**
 * Subscribes once for each set of variables over one socket, and resolves when all have completed. It speaks
 * the graphql-ws protocol itself, for the same reason, and leaves the socket for the server to close.
 */
export function lightSubscriber(
  url: string,
  key: string,
  query: string,
  variableSets: object[],
  onData: (index: number, data: Data) => void,
): Promise<void> {
  const socket = new WebSocket(`${url.replace(/^http/, "ws")}/graphql`, "graphql-transport-ws");
  const send = (message: object): void => socket.send(JSON.stringify(message));
  let open = variableSets.length;
  return new Promise((resolve, reject) => {
    socket.on("open", () => send({ type: "connection_init", payload: { authorization: `Bearer ${key}` } }));
    socket.on("error", reject).on("close", (code) => reject(new Error(`The socket closed with ${code}.`)));
    socket.on("message", (text) => {
      const { type, id, payload } = JSON.parse(String(text));
      if (type === "connection_ack") {
        for (const [index, variables] of variableSets.entries()) {
          send({ type: "subscribe", id: String(index), payload: { query, variables } });
        }
      } else if (type === "next" && !payload.errors) onData(Number(id), payload.data);
      else if (type !== "complete") reject(new Error(String(text)));
      else if (--open === 0) resolve();
    });
  });
}
