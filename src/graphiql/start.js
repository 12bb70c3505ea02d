import { EXAMPLE_IDS, variablesFor } from "./example-variables.js";

const { GraphiQL, graphqlWs, React, ReactDOM } = window;
/** Shared with the portal, so that signing in to one is enough. */
const KEY_STORE = "jornada.key";
const endpoint = new URL("../graphql", location.href).href;

const linkedKey = new URLSearchParams(location.hash.slice(1)).get("key");
if (linkedKey) {
  localStorage.setItem(KEY_STORE, linkedKey);
  history.replaceState(null, "", location.pathname);
}
const key = localStorage.getItem(KEY_STORE);

/** A key typed in the Headers pane comes before the stored one, for subscriptions too. */
function fetcher(request, options) {
  const headers = new Headers(options?.headers);
  const authorization = headers.get("authorization") ?? `Bearer ${key}`;
  headers.set("authorization", authorization);
  const wsClient = graphqlWs.createClient({
    url: endpoint.replace(/^http/, "ws"),
    connectionParams: { authorization },
  });
  const send = GraphiQL.createFetcher({ url: endpoint, wsClient, enableIncrementalDelivery: false });
  return send(request, { ...options, headers: Object.fromEntries(headers) });
}

const [examples, ids] = await Promise.all([
  fetch("examples.json").then((response) => response.json()),
  key ? fetcher({ query: EXAMPLE_IDS }).catch(() => ({})) : {},
]);
const headers = key ? "" : '{ "Authorization": "Bearer YOUR_KEY" }';

ReactDOM.createRoot(document.getElementById("graphiql")).render(
  React.createElement(GraphiQL, {
    fetcher,
    defaultHeaders: headers,
    defaultEditorToolsVisibility: key ? "variables" : "headers",
    defaultTabs: examples.map((query) => ({
      query,
      headers,
      variables: JSON.stringify(variablesFor(query, ids.data), null, 2),
    })),
  }),
);
