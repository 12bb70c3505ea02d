import type { RequestHandler } from "express";
import { pastLimit } from "./refusal.js";

const LOOKS_PER_LIMIT = 4;

/** Ends a request whose body has stopped coming, or goes on coming after it has been answered. */
export function cutOffStalledBodies(idleSeconds: number): RequestHandler {
  return (request, response, next) => {
    const { socket, headers } = request;
    if (!headers["transfer-encoding"] && !Number(headers["content-length"])) return next();
    let bytesRead = socket.bytesRead;
    let idleLooks = 0;
    const look = (): void => {
      if (request.complete || socket.destroyed) return void clearInterval(timer);
      // With bytes still unread, it is this server that keeps the client waiting.
      const moving = socket.bytesRead > bytesRead || request.readableLength > 0;
      bytesRead = socket.bytesRead;
      idleLooks = moving && !response.writableEnded ? 0 : idleLooks + 1;
      if (idleLooks < LOOKS_PER_LIMIT) return;
      clearInterval(timer);
      if (response.headersSent) return void socket.destroy();
      const refusal = pastLimit(408, "requestIdleSeconds", "seconds without a byte of the body", idleSeconds);
      response.once("finish", () => request.destroy());
      response
        .status(refusal.status)
        .set("Connection", "close")
        .json({ errors: [refusal] });
    };
    const timer = setInterval(look, (idleSeconds * 1000) / LOOKS_PER_LIMIT).unref();
    request.once("close", () => (request.complete || socket.destroyed) && clearInterval(timer));
    next();
  };
}
