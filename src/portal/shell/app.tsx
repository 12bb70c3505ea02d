import { ApolloProvider, useQuery } from "@apollo/client/react";
import { type ReactElement, useEffect, useMemo, useRef } from "react";
import { createApiClient } from "../api/client.js";
import { credential, signOut } from "../api/credential.js";
import { useStore } from "../api/store.js";
import { ViewerDocument } from "../generated/graphql.js";
import { text as keysText } from "../keys/text.js";
import { useLocale } from "../locale/locale.js";
import { Button } from "../ui/controls.js";
import { Await } from "../ui/states.js";
import { ErrorBoundary } from "./error-boundary.js";
import { LanguagePicker } from "./language-picker.js";
import { href, useRoute } from "./router.js";
import { findView, menu } from "./routes.js";
import { SignIn } from "./sign-in.js";
import { roleNames, text } from "./text.js";
import { RoleContext } from "./viewer.js";

function Frame(): ReactElement {
  const { t } = useLocale();
  const { path } = useRoute();
  const query = useQuery(ViewerDocument);
  const viewer = query.data?.viewer;
  const { section, view } = findView(path);
  const main = useRef<HTMLElement>(null);
  const lastPath = useRef(path);

  // What a browser does by itself when it loads a new page.
  useEffect(() => {
    if (path === lastPath.current) return;
    lastPath.current = path;
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, [path]);

  return (
    <>
      <header className="top-bar">
        <div>
          <span className="skip">
            <Button onClick={() => main.current?.focus()}>{t(text.skip)}</Button>
          </span>
          <a className="brand" href={href("/")}>
            <img src="favicon.svg" alt="" width={24} height={24} />
            Jornada
          </a>
          <nav className="tabs" aria-label={t(text.mainMenu)}>
            {[...menu, ...(viewer?.role === "ADMIN" ? [{ path: "/keys", label: keysText.keys }] : [])].map(
              (item) => (
                <a
                  key={item.path}
                  href={href(item.path)}
                  aria-current={item.path === section ? "page" : undefined}
                >
                  {t(item.label)}
                </a>
              ),
            )}
          </nav>
          <div className="account row">
            {viewer && (
              <span className="muted small">
                {viewer.name} · {t(roleNames[viewer.role])}
              </span>
            )}
            <LanguagePicker />
            <Button onClick={() => signOut()}>{t(text.signOut)}</Button>
          </div>
        </div>
      </header>
      <main ref={main} tabIndex={-1}>
        <Await query={query}>
          {({ viewer: { role } }) => (
            <RoleContext.Provider value={role}>
              <ErrorBoundary key={path}>{view}</ErrorBoundary>
            </RoleContext.Provider>
          )}
        </Await>
      </main>
    </>
  );
}

export function App(): ReactElement {
  const { key, refused } = useStore(credential);
  const client = useMemo(() => (key ? createApiClient(key) : null), [key]);
  if (!client) return <SignIn refused={refused} />;
  return (
    <ApolloProvider client={client}>
      <Frame key={key} />
    </ApolloProvider>
  );
}
