import { useMemo, useSyncExternalStore } from "react";

// Routes live after `#`, so any static file server can serve the portal. What a view shows is in its
// address, which is why a reload, the back button and a shared link all work.

export type Query = Record<string, string | null | undefined>;

export interface Route {
  path: string;
  query: URLSearchParams;
}

function subscribe(listener: () => void): () => void {
  addEventListener("hashchange", listener);
  return () => removeEventListener("hashchange", listener);
}

function parse(hash: string): Route {
  const [path, ...query] = hash.replace(/^#/, "").split("?");
  return { path: path.startsWith("/") ? path : "/", query: new URLSearchParams(query.join("?")) };
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => parse(hash), [hash]);
}

export function href(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `#${path}${given.length > 0 ? `?${new URLSearchParams(given)}` : ""}`;
}

export function navigate(path: string, query?: Query): void {
  location.hash = href(path, query);
}

/** Changes part of the query without adding a step to the history. */
export function setQuery(changes: Query): void {
  const { path, query } = parse(location.hash);
  history.replaceState(null, "", href(path, { ...Object.fromEntries(query), ...changes }));
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** The values of a pattern's `:name` parts, in order, or null if the path is another one. */
export function matchPath(pattern: string, path: string): string[] | null {
  return new RegExp(`^${pattern.replace(/:\w+/g, "([^/]+)")}$`).exec(path)?.slice(1) ?? null;
}
