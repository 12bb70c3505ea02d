import type { ApolloClient } from "@apollo/client";
import { readAllPages } from "../api/reading.js";
import {
  SetupFeedDocument,
  type SetupFeedQuery,
  SetupMapDocument,
  type SetupMapQuery,
  SetupUploadDocument,
  SetupVersionDocument,
} from "../generated/graphql.js";
import type { Options } from "./options.js";

export type Feed = Omit<SetupFeedQuery["inspectFeed"], "routes"> & {
  routes: SetupFeedQuery["inspectFeed"]["routes"]["nodes"];
};

export type SideFile = "places" | "travelTimes" | "runEvents";

/** What the form starts from: a new upload, or the timetable to make a new version of. */
interface Start {
  source: { uploadId?: string; basedOnId?: string };
  fileName: string;
  name: string;
  version: number;
  serviceDate?: string | null;
  options: Options;
  /** The names of the files that the earlier version was given. They stay on the server. */
  keptFiles: Partial<Record<SideFile, string>>;
  scenarios: { id: string; name: string }[];
}

export interface Setup extends Start {
  /** Both are null for a table, and for a feed that cannot be read: the preview then says why. */
  feed: Feed | null;
  map: SetupMapQuery["feedMap"];
  tiles: SetupMapQuery["mapTiles"];
}

export function versionName(name: string, version: number): string {
  return `${name.replace(/ \(v\d+\)$/, "").slice(0, 190)} (v${version})`;
}

async function startOfUpload(client: ApolloClient, id: string): Promise<Start | null> {
  const upload = (await client.query({ query: SetupUploadDocument, variables: { id } })).data?.upload;
  if (!upload) return null;
  const name = upload.name.replace(/(?<=.)\.\w+$/, "");
  return {
    source: { uploadId: id },
    fileName: upload.name,
    name,
    version: 1,
    options: {},
    keptFiles: {},
    scenarios: [],
  };
}

async function startOfVersion(client: ApolloClient, id: string): Promise<Start | null> {
  const { data } = await client.query({
    query: SetupVersionDocument,
    variables: { id },
    fetchPolicy: "no-cache",
  });
  const timetable = data?.timetable;
  if (!timetable?.source) return null;
  const { places, travelTimes, runEvents, ...options } = timetable.source.options;
  const version = timetable.source.version + 1;
  return {
    source: { basedOnId: id },
    fileName: timetable.fileName ?? "",
    name: versionName(timetable.name, version),
    version,
    serviceDate: timetable.serviceDate,
    options: JSON.parse(
      JSON.stringify(options, (key, value) => (key === "__typename" ? undefined : (value ?? undefined))),
    ),
    keptFiles: { places: places?.name, travelTimes: travelTimes?.name, runEvents: runEvents?.name },
    scenarios: timetable.scenarios.nodes.filter(({ sweep }) => !sweep),
  };
}

async function readFeed(client: ApolloClient, source: Start["source"]): Promise<Feed> {
  // Without an earlier version's filters, so that what they left out can be chosen again.
  const input = { ...source, options: { routes: null, routeTypes: null, agencies: null } };
  let feed: SetupFeedQuery["inspectFeed"] | undefined;
  const routes = await readAllPages(client, SetupFeedDocument, { input }, ({ inspectFeed }) => {
    feed = inspectFeed;
    return inspectFeed.routes;
  });
  return { ...(feed as SetupFeedQuery["inspectFeed"]), routes };
}

/** `key` is `upload` or `from`, a space and an id. Null if that is gone. */
export async function readSetup(client: ApolloClient, key: string): Promise<Setup | null> {
  const [kind, id] = key.split(" ");
  const start = await (kind === "upload" ? startOfUpload : startOfVersion)(client, id);
  if (!start) return null;
  const variables = { input: start.source };
  const [{ data }, feed] = await Promise.all([
    client.query({ query: SetupMapDocument, variables, fetchPolicy: "no-cache", errorPolicy: "all" }),
    readFeed(client, start.source).catch(() => null),
  ]);
  return { ...start, feed, map: data?.feedMap ?? null, tiles: data?.mapTiles ?? null };
}
