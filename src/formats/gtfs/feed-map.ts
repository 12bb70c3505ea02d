import { groupBy } from "../../timetable/collections.js";
import { metresBetween } from "../../timetable/travel.js";
import type { ImportOptions, InputFile } from "../import-options.js";
import { openFile } from "../open-file.js";
import { Warnings } from "../warnings.js";
import { Feed, type FeedFile } from "./feed.js";
import { positionIn, readStops, type Stop } from "./stops.js";

export interface Point {
  lat: number;
  lon: number;
}

export interface FeedMap {
  stops: (Point & { code: string; name: string })[];
  /** `points` holds a latitude and a longitude for each. */
  lines: { route: string; points: number[] }[];
}

/** A city's worth. The answer is not paged, since each page would read the feed again. */
export const MOST_STOPS = 50_000;
const MOST_POINTS = 200_000;
const WAYS_OF_A_DIRECTION = 2;
const LEAST_STEP_METRES = 25;

type Paths = Map<string, (Point & { sequence: number })[]>;

function isPlaced<Thing extends Pick<Stop, "lat" | "lon">>(thing: Thing): thing is Thing & Point {
  return thing.lat !== null && thing.lon !== null;
}

/** Each route's commonest shapes, by their ids, with a trip whose stops can stand in for each. */
async function chooseWays(feed: Feed): Promise<{ route: string; shape: string; trip: string }[]> {
  const ways = new Map<
    string,
    { route: string; direction: string; shape: string; trip: string; uses: number }
  >();
  await feed.read("trips", ["trip_id"], (row) => {
    const [route, direction, shape] = ["route_id", "direction_id", "shape_id"].map((name) => row.text(name));
    const key = JSON.stringify([route, direction, shape]);
    const way = ways.get(key) ?? { route, direction, shape, trip: row.text("trip_id"), uses: 0 };
    way.uses++;
    ways.set(key, way);
  });
  const commonestFirst = [...ways.values()].sort((a, b) => b.uses - a.uses);
  const byDirection = groupBy(commonestFirst, ({ route, direction }) => JSON.stringify([route, direction]));
  return [...byDirection.values()].flatMap((each) => each.slice(0, WAYS_OF_A_DIRECTION));
}

function thinned(path: Point[], metres: number): number[] {
  const kept = [path[0]];
  for (const point of path) {
    if (point === path.at(-1) || (metresBetween(kept[kept.length - 1], point) ?? 0) >= metres)
      kept.push(point);
  }
  return kept.flatMap(({ lat, lon }) => [Number(lat.toFixed(5)), Number(lon.toFixed(5))]);
}

/** What a map needs to show a feed with no tiles. Null for any other kind of file. */
export async function mapFeed(file: InputFile, { encoding }: ImportOptions = {}): Promise<FeedMap | null> {
  const warnings = new Warnings();
  const opened = await openFile(file, encoding, warnings);
  if (opened.kind !== "FEED") return null;
  const feed = new Feed(file.name, [opened.entries], warnings, encoding, undefined, true);
  const stops = await readStops(feed);
  const ways = await chooseWays(feed);

  async function readPaths(name: FeedFile, ids: string[], [id, sequence]: string[]): Promise<Paths> {
    const paths: Paths = new Map(ids.map((each) => [each, []]));
    if (ids.length === 0) return paths;
    await feed.readOrWarn(name, [id, sequence], (row) => {
      const path = paths.get(row.text(id));
      const at = path && (name === "shapes" ? positionIn(row, "shape_pt") : stops.get(row.text("stop_id")));
      if (at && isPlaced(at)) path.push({ lat: at.lat, lon: at.lon, sequence: Number(row.text(sequence)) });
    });
    return paths;
  }
  const shapes = await readPaths(
    "shapes",
    ways.flatMap(({ shape }) => shape || []),
    ["shape_id", "shape_pt_sequence"],
  );
  const shapeless = ways.flatMap(({ shape, trip }) => (shapes.get(shape)?.length ? [] : trip));
  const calls = await readPaths("stop_times", shapeless, ["trip_id", "stop_sequence"]);
  const paths = ways
    .map(({ route, shape, trip }) => ({ route, path: calls.get(trip) ?? shapes.get(shape) ?? [] }))
    .filter(({ path }) => path.length > 1)
    .slice(0, MOST_POINTS / 4);
  for (const { path } of paths) path.sort((a, b) => a.sequence - b.sequence);

  let lines: FeedMap["lines"];
  let step = LEAST_STEP_METRES;
  do {
    lines = paths.map(({ route, path }) => ({ route, points: thinned(path, step) }));
    step *= 2;
  } while (lines.reduce((count, { points }) => count + points.length / 2, 0) > MOST_POINTS);

  // A station stands for its platforms and entrances, as it does among the places.
  const shown = [...new Set(stops.values())]
    .filter(isPlaced)
    .filter(({ parent }) => stops.get(parent)?.lat == null);
  return {
    stops: shown.slice(0, MOST_STOPS).map(({ code, name, lat, lon }) => ({ code, name, lat, lon })),
    lines,
  };
}
