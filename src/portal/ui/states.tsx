import { ServerError } from "@apollo/client";
import type { ReactElement, ReactNode } from "react";
import { type Locale, useLocale } from "../locale/locale.js";
import { words } from "../locale/words.js";
import { href } from "../shell/router.js";
import { Button } from "./controls.js";
import { Notice, Page } from "./layout.js";

export function Loading({ children }: { children?: ReactNode }): ReactElement {
  const { t } = useLocale();
  return (
    <div className="state loading" role="status">
      <span className="spinner" />
      {children ?? t(words.loading)}
    </div>
  );
}

export function Empty({ title, children }: { title: string; children?: ReactNode }): ReactElement {
  return (
    <div className="state">
      <strong>{title}</strong>
      {children}
    </div>
  );
}

export function describeError(error: unknown, { t }: Locale): string {
  // fetch() rejects with a TypeError, worded differently by each browser, when no answer came.
  if (error instanceof TypeError) return t(words.unreachable);
  if (ServerError.is(error)) return serverMessage(error.bodyText) ?? error.message;
  return error instanceof Error ? error.message : String(error);
}

/** The server words its refusals as GraphQL errors on every route; a proxy in front of it may not. */
export function serverMessage(body: string): string | undefined {
  try {
    const parsed = JSON.parse(body) as Partial<Record<"errors" | "userErrors", { message: string }[]>>;
    return (parsed.errors ?? parsed.userErrors)?.map((error) => error.message).join(" ");
  } catch {
    return undefined;
  }
}

export function Failure({ error, retry }: { error: unknown; retry?(): void }): ReactElement {
  const locale = useLocale();
  return (
    <Notice tone="bad">
      <strong>{locale.t(words.failed)}</strong>
      <p>{describeError(error, locale)}</p>
      {retry && <Button onClick={retry}>{locale.t(words.retry)}</Button>}
    </Notice>
  );
}

export interface Answer<T> {
  data: T | undefined;
  previousData?: T;
  error?: unknown;
  refetch(): Promise<unknown>;
}

interface AwaitProps<T> {
  query: Answer<T>;
  /** Shows the last answer until the next comes, so that turning a page does not take the focus away. */
  keep?: boolean;
  children(data: T): ReactNode;
}

/** Gives a query its loading and error states, so that a view only has to draw its data. */
export function Await<T>({ query, keep, children }: AwaitProps<T>): ReactNode {
  // A retry that fails again comes back as `query.error`.
  if (query.error) return <Failure error={query.error} retry={() => query.refetch().catch(() => {})} />;
  const data = query.data ?? (keep ? query.previousData : undefined);
  return data === undefined ? <Loading /> : children(data);
}

export function NotFound(): ReactElement {
  const { t } = useLocale();
  return (
    <Page title={t(words.notFound)}>
      <Empty title={t(words.notFoundDetail)}>
        <a href={href("/")}>{t(words.scenarios)}</a>
      </Empty>
    </Page>
  );
}
