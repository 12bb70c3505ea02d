// What the planner has said of each place, as the import's options hold it.
import type { DepotInput } from "../generated/graphql.js";
import type { Options } from "./options.js";
import type { Preview, PreviewPlace } from "./use-preview.js";

export const MARKS = ["depots", "reliefPoints", "bases", "breakPlaces", "unattendedPlaces"] as const;
export type Mark = (typeof MARKS)[number];

/** A terminal of the day, any other stop of the feed, or a new depot. */
export type Spot = Pick<PreviewPlace, "code" | "name" | "lat" | "lon"> &
  Partial<Omit<PreviewPlace, "__typename">>;

export function markedCodes(options: Options, mark: Mark): string[] {
  return mark === "depots" ? (options.depots ?? []).map(({ code }) => code) : (options[mark] ?? []);
}

export function withMark(options: Options, mark: Mark, code: string, wanted: boolean): Options {
  if (mark === "depots") {
    const others = (options.depots ?? []).filter((depot) => depot.code !== code);
    return { depots: wanted ? [...others, { code }] : others };
  }
  const others = markedCodes(options, mark).filter((other) => other !== code);
  return { [mark]: wanted ? [...others, code] : others };
}

const FLAGS = { depots: "depot", reliefPoints: "relief", bases: "base", breakPlaces: "facilities" } as const;

/** With no relief point named in the form or the file, drivers change wherever a trip ends. */
export function changesAnywhere({ options, places }: Preview): boolean {
  return (
    !options.reliefPoints?.length && places.every(({ relief, tripEndCount }) => relief || tripEndCount === 0)
  );
}

/** Whether a place has the mark for a reason that the form cannot undo: the file says so, or it is a depot. */
export function isFixed(preview: Preview | undefined, spot: Spot, mark: Mark): boolean {
  if (!preview || mark === "unattendedPlaces" || !spot[FLAGS[mark]]) return false;
  if (markedCodes(preview.options, mark).includes(spot.code)) return false;
  // Naming relief points replaces the file's, so only a depot's is fixed.
  return mark !== "reliefPoints" || Boolean(spot.depot);
}

export function isNewDepot({ lat, lon }: DepotInput): boolean {
  return lat != null || lon != null;
}

/** Takes a new depot away, or gives it another code, wherever the options name it. */
export function withDepotRenamed(options: Options, code: string, next: string | null): Options {
  const renamed = (name: string): string => (name === code ? (next as string) : name);
  const stays = (...names: string[]): boolean => next !== null || !names.includes(code);
  const inList = (mark: Mark): string[] =>
    markedCodes(options, mark)
      .filter((name) => stays(name))
      .map(renamed);
  return {
    ...Object.fromEntries(MARKS.map((mark) => [mark, inList(mark)])),
    depots: options.depots
      ?.filter((depot) => stays(depot.code))
      .map((depot) => ({ ...depot, code: renamed(depot.code) })),
    travelOverrides: options.travelOverrides
      ?.filter(({ from, to }) => stays(from, to))
      .map((way) => ({ ...way, from: renamed(way.from), to: renamed(way.to) })),
  };
}

/** The import would take a code that is a stop's id or name for that stop, and ignore the position. */
export function isTaken(code: string, spots: Spot[]): boolean {
  return spots.some((spot) => spot.code === code || spot.name === code);
}

/** `40.556, -122.386`, as web maps copy a position. Both need a decimal point: `40,556` is one number in Brazil. */
export function parsePosition(pasted: string): { lat: number; lon: number } | null {
  const [, lat, lon] = (/^\s*(-?\d+\.\d+)[\s,;]+(-?\d+\.\d+)\s*$/.exec(pasted) ?? []).map(Number);
  return Math.abs(lat) <= 90 && Math.abs(lon) <= 180 ? { lat, lon } : null;
}

export function freeDepotCode(word: string, spots: Spot[]): string {
  let code = word;
  for (let number = 2; isTaken(code, spots); number++) code = `${word} ${number}`;
  return code;
}

/** The day's places, busiest first, then the feed's other stops. New depots are where the form has them now. */
export function spotsOf(options: Options, preview: Preview | undefined, stops: Spot[]): Spot[] {
  const newDepots = (given: Options): DepotInput[] => (given.depots ?? []).filter(isNewDepot);
  const previewed = new Set(newDepots(preview?.options ?? {}).map(({ code }) => code));
  const spots = new Map<string, Spot>();
  const add = (spot: Spot): unknown => spots.has(spot.code) || spots.set(spot.code, spot);
  for (const { code, name, lat, lon } of newDepots(options))
    add({ code, name: name || code, lat: lat ?? null, lon: lon ?? null });
  for (const place of preview?.places ?? []) if (place.code !== "" && !previewed.has(place.code)) add(place);
  for (const stop of stops) add(stop);
  for (const code of MARKS.flatMap((mark) => markedCodes(options, mark)))
    add({ code, name: code, lat: null, lon: null });
  return [...spots.values()];
}
