import { fileURLToPath } from "node:url";
import express, { type RequestHandler, Router } from "express";

/** The same folder whether this module runs from src/ or from dist/. */
const builtFolder = (name: string): string =>
  fileURLToPath(new URL(`../../../dist/${name}`, import.meta.url));

const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  // GraphiQL's editor and the printable reports carry their own styles.
  "style-src 'self' 'unsafe-inline'",
  "font-src 'self' data:",
  "frame-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'self'",
].join("; ");

/** The only other host that a page may load from is that of the map's tiles, if there are any. */
export function securityHeaders(tileUrl?: string): RequestHandler {
  const images = ["img-src 'self' data: blob:", tileUrl && new URL(tileUrl).origin].filter(Boolean).join(" ");
  const headers = {
    "Content-Security-Policy": `${CONTENT_SECURITY_POLICY}; ${images}`,
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
  };
  return (_request, response, next) => {
    response.set(headers);
    next();
  };
}

/** Sends someone who opens /graphql in a browser to GraphiQL. */
export const redirectBrowsers: RequestHandler = (request, response, next) => {
  if (request.query.query || request.accepts(["json", "html"]) !== "html") next();
  else response.redirect(request.path.endsWith("/") ? "../graphiql/" : "graphiql/");
};

/** Express would redirect to a path from the root, which behind a proxy's sub-path is someone else's. */
const addSlash: RequestHandler = (request, response, next) => {
  if (request.path.endsWith("/")) next();
  else response.redirect(301, `graphiql/${request.url.slice(request.path.length)}`);
};

/** The portal and GraphiQL. They hold no data, so they need no key. */
export function pageRoutes(portalDir: string = builtFolder("portal")): Router {
  return Router()
    .get("/graphiql", addSlash)
    .use("/graphiql", express.static(builtFolder("graphiql"), { redirect: false }))
    .use(express.static(portalDir, { redirect: false }));
}
