import type { Server } from "node:http";
import type { ExecutionResult, GraphQLError } from "graphql";
import { CloseCode, type Context as Connection } from "graphql-ws";
import { useServer } from "graphql-ws/use/ws";
import { type WebSocket, WebSocketServer } from "ws";
import { limits } from "../../limits.js";
import { revokedAmong } from "../../planning/access/keys.js";
import type { Principal } from "../../planning/access/principal.js";
import type { Endpoint } from "./endpoint.js";
import { refusalFor } from "./errors.js";
import { SocketOperations } from "./socket-operations.js";

const RECHECK_MS = 1000;
const HANDSHAKE_MS = 10_000;
const GOODBYE_MS = 1000;
const TRY_AGAIN_LATER = 1013;
const MAX_CLOSE_REASON = 120;

/** Serves graphql-ws at /graphql. */
export function graphqlOverSockets(
  server: Server,
  endpoint: Endpoint,
  maxSubscriptions: number,
): { close(): Promise<void> } {
  const { schema, services, admit, logger } = endpoint;
  const operations = new SocketOperations(endpoint, maxSubscriptions);
  const principals = new WeakMap<WebSocket, Principal>();
  const sockets = new WebSocketServer({
    noServer: true,
    path: "/graphql",
    maxPayload: limits.socketMessageBytes,
  });
  server.on("upgrade", (request, stream, head) =>
    sockets.handleUpgrade(request, stream, head, (socket) => sockets.emit("connection", socket, request)),
  );

  /** A subscription waits for each event to be sent, so only a flood of unread answers can get here. */
  function dropIfBehind(socket: WebSocket): void {
    if (socket.bufferedAmount <= limits.socketBacklogBytes) return;
    logger.warn({ actor: principals.get(socket)?.id }, "Dropped a socket past the limit socketBacklogBytes");
    socket.terminate();
  }

  async function recheckSockets(): Promise<void> {
    const ids = new Set([...sockets.clients].flatMap((socket) => principals.get(socket)?.id ?? []));
    // While the database is down nothing can be revoked, and no event is sent.
    const revoked = await revokedAmong(services.db, [...ids]).catch(() => new Set<string>());
    for (const socket of sockets.clients) {
      const { id = "", expiresAt } = principals.get(socket) ?? {};
      if (revoked.has(id)) socket.close(CloseCode.Forbidden, "The key has been revoked.");
      if (expiresAt && expiresAt <= new Date())
        socket.close(CloseCode.Forbidden, "The credential has expired.");
      dropIfBehind(socket);
    }
  }

  // graphql-ws hands `contextValue` on untouched, so it carries the checked operation to where it is run.
  const run = ({ contextValue }: { contextValue?: unknown }): Promise<ExecutionResult> =>
    (contextValue as () => Promise<ExecutionResult>)();

  const protocol = useServer(
    {
      isProd: true,
      connectionInitWaitTimeout: HANDSHAKE_MS,
      execute: run,
      subscribe: run,
      async onConnect(connection) {
        const { socket } = connection.extra;
        try {
          principals.set(socket, await admit(authorizationOf(connection)));
          return true;
        } catch (error) {
          const { status, message } = refusalFor(error, logger);
          const code = status === 401 || status === 403 ? CloseCode.Forbidden : TRY_AGAIN_LATER;
          socket.close(code, message.replace(/[^ -~]/g, "?").slice(0, MAX_CLOSE_REASON));
          return false;
        }
      },
      async onSubscribe(connection, _id, payload) {
        try {
          const principal = await admit(authorizationOf(connection));
          const document = operations.check(payload);
          if (Array.isArray(document)) return document;
          const contextValue = (): unknown => operations.run(principal, document, payload);
          return { schema, document, operationName: payload.operationName, contextValue };
        } catch (error) {
          return [operations.shown(error)];
        }
      },
      onNext: ({ extra }) => dropIfBehind(extra.socket),
      onPing: ({ extra }) => dropIfBehind(extra.socket),
      // graphql-ws wraps what a stream throws, which would lose its code.
      onError: (_connection, _id, _payload, errors) =>
        errors.map((error) => (error.originalError as GraphQLError)?.toJSON?.() ?? error.toJSON()),
    },
    sockets,
  );
  sockets.on("connection", (socket) => {
    // ws has already closed the socket with a fitting code; graphql-ws would print the error as its own.
    socket.removeAllListeners("error").on("error", (err) => logger.debug({ err }, "Socket error"));
  });
  const rechecks = setInterval(recheckSockets, RECHECK_MS).unref();

  return {
    async close() {
      clearInterval(rechecks);
      const cutOff = setTimeout(() => {
        for (const socket of sockets.clients) socket.terminate();
      }, GOODBYE_MS);
      await protocol.dispose();
      clearTimeout(cutOff);
    },
  };
}

function authorizationOf({ connectionParams }: Connection): string | undefined {
  const value = connectionParams?.authorization ?? connectionParams?.Authorization;
  return typeof value === "string" ? value : undefined;
}
