import { groupBy } from "../../timetable/collections.js";
import type { PlaceDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import type { TravelTime } from "../../timetable/timetable.js";
import type { ImportOptions } from "../import-options.js";
import type { SourceDay } from "../source-day.js";
import type { Warnings } from "../warnings.js";

/** Every stop or place that the options name. */
export function placesNamedIn(options: ImportOptions): string[] {
  return [
    ...(options.depots ?? []).map(({ code }) => code),
    ...(options.reliefPoints ?? []),
    ...(options.unattendedPlaces ?? []),
    ...(options.bases ?? []),
    ...(options.breakPlaces ?? []),
    ...(options.travelOverrides ?? []).flatMap(({ from, to }) => [from, to]),
  ];
}

/** A feed has its own stops, so a table of places beside it only says what they are for. */
export function withPlaceTable(options: ImportOptions, places: PlaceDraft[]): ImportOptions {
  const codes = (chosen: (place: PlaceDraft) => boolean): string[] =>
    places.filter(chosen).map(({ code }) => code);
  const depots = places
    .filter(({ depot }) => depot)
    .map(({ code, name, lat, lon }) => ({
      code,
      name: name || undefined,
      lat: lat ?? undefined,
      lon: lon ?? undefined,
    }));
  const isDepot = new Set(depots.map(({ code }) => code));
  // A bare list of places is one of relief points; a list of bases or canteens says nothing of those.
  const marksOthers = places.some(({ base, facilities }) => base != null || facilities != null);
  return {
    ...options,
    depots: [...(options.depots ?? []), ...depots],
    reliefPoints: [
      ...(options.reliefPoints ?? []),
      ...codes(({ relief, code }) => relief ?? (!isDepot.has(code) && !marksOthers)),
    ],
    unattendedPlaces: [...(options.unattendedPlaces ?? []), ...codes(({ attended }) => attended === false)],
    bases: [...(options.bases ?? []), ...codes(({ base }) => base === true)],
    breakPlaces: [...(options.breakPlaces ?? []), ...codes(({ facilities }) => facilities === true)],
  };
}

/** Marks the day's depots, relief points, bases, break places and attended places, and sets its travel times. Returns the depots given. */
export function applyPlaceOptions(
  day: SourceDay,
  options: ImportOptions,
  travelTable: TravelTime[],
  warnings: Warnings,
): string[] {
  const faults = new FaultList();
  const byCode = new Map(day.places.map((place) => [place.code, place]));
  const byName = groupBy(day.places, ({ name }) => name);
  const lookUp = (name: string): PlaceDraft[] => {
    const grouped = day.placesOf.get(name);
    const places = (grouped?.length ? grouped : [name]).flatMap((code) => byCode.get(code) ?? []);
    return places.length > 0 ? places : (byName.get(name) ?? []);
  };
  const named = (name: string, field: (string | number)[], hint: Phrase | "" = ""): PlaceDraft[] => {
    const places = lookUp(name);
    if (places.length === 0)
      faults.add(
        "UNKNOWN_PLACE",
        say(
          "No stop or place has the id or name {name}.{hint}",
          "Nenhum ponto ou local tem o id ou o nome {name}.{hint}",
          { name: quoted(name), hint },
        ),
        field,
      );
    return places;
  };

  const depots = (options.depots ?? []).flatMap((depot, index) => {
    if (depot.lat !== undefined && lookUp(depot.code).length === 0) {
      byCode.set(depot.code, { ...depot });
      day.places = [...byCode.values()];
    }
    const [place] = named(
      depot.code,
      ["depots", index, "code"],
      say(" To make a new depot, give its lat and lon.", " Para criar uma garagem, informe lat e lon."),
    );
    if (place && place.lat == null) Object.assign(place, { lat: depot.lat, lon: depot.lon });
    return place ? [Object.assign(place, { depot: true, relief: true })] : [];
  });
  const chosen = (field: "reliefPoints" | "unattendedPlaces" | "bases" | "breakPlaces"): Set<PlaceDraft> =>
    new Set((options[field] ?? []).flatMap((name, index) => named(name, [field, index])));
  const [reliefPoints, unattended] = [chosen("reliefPoints"), chosen("unattendedPlaces")];
  for (const place of chosen("bases")) place.base = true;
  for (const place of chosen("breakPlaces")) place.facilities = true;
  for (const place of day.places) {
    if (reliefPoints.size > 0) place.relief = place.depot || reliefPoints.has(place);
    const attended = options.attendLayovers ?? (day.format === "GTFS" ? true : undefined);
    if (attended !== undefined) place.attended = attended && !place.depot;
    if (unattended.has(place)) place.attended = false;
  }

  const overrides = (options.travelOverrides ?? []).map(({ from, to, minutes }, index) => {
    named(from, ["travelOverrides", index, "from"]);
    named(to, ["travelOverrides", index, "to"]);
    return { from, to, seconds: Math.round(60 * minutes) };
  });
  faults.throwIfAny();
  const unknown = new Set(
    travelTable.flatMap(({ from, to }) => [from, to]).filter((name) => lookUp(name).length === 0),
  );
  if (unknown.size > 0) {
    warnings.add(
      "TRAVEL_TIMES_IGNORED",
      say(
        "Travel times were left out for these places, which the day does not have: {unknown}.",
        "Ficaram de fora os tempos de percurso destes locais, que o dia não tem: {unknown}.",
        { unknown },
      ),
    );
  }
  day.travelTimes = mergeTravelTimes([day.travelTimes, travelTable, overrides], lookUp);
  return [...new Set(depots.map(({ code }) => code))];
}

/** A later list overrules an earlier one. Where one list gives several times for grouped stops, the longest holds. */
function mergeTravelTimes(lists: TravelTime[][], lookUp: (name: string) => PlaceDraft[]): TravelTime[] {
  const merged = new Map<string, TravelTime>();
  for (const list of lists) {
    for (const { from, to, seconds } of list.toSorted((a, b) => a.seconds - b.seconds)) {
      for (const origin of lookUp(from)) {
        for (const destination of lookUp(to).filter((place) => place !== origin)) {
          merged.set(JSON.stringify([origin.code, destination.code]), {
            from: origin.code,
            to: destination.code,
            seconds,
          });
        }
      }
    }
  }
  return [...merged.values()];
}
