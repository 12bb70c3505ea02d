import { groupBy } from "./collections.js";
import type { PlaceDraft, TimetableDraft, TripDraft } from "./draft.js";
import type { ErrorCode } from "./error-codes.js";
import { FaultList } from "./fault-list.js";
import { describeOverlap, findOverlaps } from "./overlaps.js";
import { joined, type Phrase, quoted, say } from "./phrase.js";
import { DAY, formatTime, isIsoDate } from "./time-of-day.js";
import type { Seconds } from "./timetable.js";

export const MAX_TRIPS = 200_000;
export const EARLIEST_TIME: Seconds = -DAY;
export const LATEST_TIME: Seconds = 3 * DAY;
const MAX_CODE_LENGTH = 200;
const MAX_TRAVEL_SECONDS = 100 * DAY;

export const LISTED_TWICE = say("is listed twice", "aparece duas vezes");

export type CodedTrip = TripDraft & { code: string };
type Path = (string | number)[];

const sentence = (subject: Phrase, what: Phrase): Phrase => joined([subject, " ", what, "."], "");

export function notADate(date: string): Phrase {
  return say(
    "The service date {date} is not a date written YYYY-MM-DD.",
    "A data de operação {date} não está escrita como AAAA-MM-DD.",
    { date: quoted(date) },
  );
}

/** Refuses a draft with every fault in it. `trips` are the draft's, each with its code. */
export function checkDraft(draft: TimetableDraft, trips: CodedTrip[]): void {
  const faults = new FaultList();
  if (trips.length === 0) {
    const message = say("A timetable needs at least one trip.", "Um quadro precisa de ao menos uma viagem.");
    faults.add("NO_TRIPS", message, ["trips"]);
  }
  if (trips.length > MAX_TRIPS) {
    const message = say(
      "The timetable has {count} trips; the limit is {limit}.",
      "O quadro tem {count} viagens; o limite é {limit}.",
      { count: trips.length, limit: MAX_TRIPS },
    );
    faults.add("LIMIT_EXCEEDED", message, ["trips"]);
  }
  if (draft.serviceDate != null && !isIsoDate(draft.serviceDate))
    faults.add("INVALID_DATE", notADate(draft.serviceDate), ["serviceDate"]);
  if (draft.travelSpeedKph != null && !(draft.travelSpeedKph >= 1 && draft.travelSpeedKph <= 200)) {
    const message = say(
      "The travel speed must be from 1 to 200 km/h, not {speed}.",
      "A velocidade deve ser de 1 a 200 km/h, e não {speed}.",
      { speed: draft.travelSpeedKph },
    );
    faults.add("OUT_OF_RANGE", message, ["travelSpeedKph"]);
  }
  const listed = draft.places?.length ? checkPlaces(draft.places, faults) : null;
  checkTrips(trips, listed, faults);
  checkBlocks(draft, trips, faults);
  const known = listed ?? new Set(trips.flatMap(({ from, to }) => [from ?? "", to ?? ""]));
  checkTravelTimes(draft, known, faults);
  faults.throwIfAny();
}

/** `what` is worked out only for a fault, as every cell of a file comes this way. */
function checkText(
  text: string | null | undefined,
  what: () => Phrase,
  field: Path,
  faults: FaultList,
): void {
  if (text == null) return;
  const refuse = (code: ErrorCode, why: Phrase): void =>
    faults.add(code, sentence(joined([what(), quoted(text)], " "), why), field);
  if (text.length > MAX_CODE_LENGTH)
    refuse(
      "TOO_LONG",
      say("is over {most} characters long", "tem mais de {most} caracteres", { most: MAX_CODE_LENGTH }),
    );
  else if (text.includes("\0"))
    refuse("INVALID_TEXT", say("holds a NUL character", "contém um caractere NUL"));
}

function checkPlaces(places: PlaceDraft[], faults: FaultList): Set<string> {
  const codes = new Set<string>();
  for (const [index, place] of places.entries()) {
    const at = (key: string): Path => ["places", index, key];
    const refuse = (code: ErrorCode, key: string, what: Phrase): void =>
      faults.add(
        code,
        sentence(say("Place {code}", "O local {code}", { code: quoted(place.code) }), what),
        at(key),
      );
    checkText(place.code, () => say("The place code", "O código de local"), at("code"), faults);
    checkText(place.name, () => say("The place name", "O nome de local"), at("name"), faults);
    if (codes.has(place.code)) refuse("DUPLICATE_CODE", "code", LISTED_TWICE);
    codes.add(place.code);
    if ((place.lat == null) !== (place.lon == null))
      refuse(
        "INVALID_POSITION",
        "lat",
        say("needs both lat and lon, or neither", "precisa de lat e lon, ou de nenhuma"),
      );
    const ranges = [
      ["lat", -90, 90],
      ["lon", -180, 180],
      ["signOnSeconds", 0, DAY],
      ["signOffSeconds", 0, DAY],
      ["changeoverSeconds", 0, DAY],
    ] as const;
    for (const [key, least, most] of ranges) {
      const value = place[key];
      if (value == null || (value >= least && value <= most)) continue;
      const what = say(
        "has {key} {value}, outside {least} to {most}",
        "tem {key} {value}, fora de {least} a {most}",
        { key, value, least, most },
      );
      refuse("OUT_OF_RANGE", key, what);
    }
  }
  return codes;
}

function tripSubject({ origin, code }: CodedTrip): Phrase {
  return origin
    ? say("{origin}: trip {code}", "{origin}: a viagem {code}", { origin, code: quoted(code) })
    : say("Trip {code}", "A viagem {code}", { code: quoted(code) });
}

function checkTrips(trips: CodedTrip[], places: Set<string> | null, faults: FaultList): void {
  const seen = new Map<string, CodedTrip>();
  const placed = places !== null || trips.some((trip) => trip.from || trip.to);
  for (const [index, trip] of trips.entries()) {
    const refuse: Refuse = (code, key, what) =>
      faults.add(code, sentence(tripSubject(trip), what), ["trips", index, key]);
    for (const key of ["code", "block", "route", "from", "to", "duty"] as const) {
      const what = (): Phrase => {
        const origin = trip.origin ?? say("Trip {number}", "Viagem {number}", { number: index + 1 });
        return say("{origin}: the {key}", "{origin}: o campo {key}", { origin, key });
      };
      checkText(trip[key], what, ["trips", index, key], faults);
    }
    const twin = seen.get(trip.code);
    if (twin)
      refuse(
        "DUPLICATE_CODE",
        "code",
        twin.origin ? joined([LISTED_TWICE, " (", twin.origin, ")"], "") : LISTED_TWICE,
      );
    else seen.set(trip.code, trip);
    if (trip.code.trim() === "")
      refuse("MISSING_VALUE", "code", say("has an empty code", "tem o código vazio"));
    checkTripTimes(trip, refuse);
    if (placed) checkTripPlaces(trip, places, refuse);
  }
}

type Refuse = (code: ErrorCode, key: string, what: Phrase) => void;

function checkTripTimes(trip: CodedTrip, refuse: Refuse): void {
  for (const key of ["start", "end"] as const) {
    if (Number.isInteger(trip[key]) && trip[key] >= EARLIEST_TIME && trip[key] <= LATEST_TIME) continue;
    const what = say(
      "must {verb} on a whole second from {earliest} to {latest}, not {time}",
      "deve {verb} em um segundo inteiro de {earliest} a {latest}, e não às {time}",
      {
        verb: key === "start" ? say("start", "começar") : say("end", "terminar"),
        earliest: formatTime(EARLIEST_TIME),
        latest: formatTime(LATEST_TIME),
        time: formatTime(trip[key]),
      },
    );
    refuse("INVALID_TIME", key, what);
  }
  if (trip.end < trip.start) refuse("ENDS_BEFORE_START", "end", endsBeforeStart(trip));
  let previous = trip.start;
  for (const { time } of trip.reliefs ?? []) {
    if (!(Number.isInteger(time) && time > previous && time < trip.end)) {
      const what = say(
        "has a relief at {time}, outside it or out of order",
        "tem uma rendição às {time}, fora dela ou fora de ordem",
        { time: formatTime(time) },
      );
      refuse("INVALID_TIME", "reliefs", what);
    }
    previous = time;
  }
}

export function endsBeforeStart({ start, end }: { start: Seconds; end: Seconds }): Phrase {
  return say("ends at {end}, before it starts at {start}", "termina às {end}, antes de começar às {start}", {
    start: formatTime(start),
    end: formatTime(end),
  });
}

function checkTripPlaces(trip: CodedTrip, places: Set<string> | null, refuse: Refuse): void {
  const check = (key: string, place: string, how: () => Phrase): void => {
    if (!places || places.has(place)) return;
    const what = say(
      "{how} {place}, which is not among the places",
      "{how} {place}, que não está entre os locais",
      { how: how(), place: quoted(place) },
    );
    refuse("UNKNOWN_PLACE", key, what);
  };
  for (const key of ["from", "to"] as const) {
    const place = trip[key];
    if (place)
      check(key, place, () => (key === "from" ? say("runs from", "parte de") : say("runs to", "vai a")));
    else refuse("MISSING_VALUE", key, say('has no "{key}" place', 'não tem o local "{key}"', { key }));
  }
  for (const { place } of trip.reliefs ?? [])
    check("reliefs", place, () => say("has a relief at", "tem uma rendição em"));
}

function checkBlocks(draft: TimetableDraft, trips: CodedTrip[], faults: FaultList): void {
  const tripsOf = groupBy(trips, (trip) => trip.block);
  const seen = new Set<string>();
  for (const [index, { code, depot, vehicleKind }] of (draft.blocks ?? []).entries()) {
    const at = (key: string): Path => ["blocks", index, key];
    const refuse = (fault: ErrorCode, what: Phrase): void =>
      faults.add(
        fault,
        sentence(say("Block {code}", "O bloco {code}", { code: quoted(code) }), what),
        at("code"),
      );
    checkText(depot, () => say("The depot", "A garagem"), at("depot"), faults);
    checkText(vehicleKind, () => say("The kind of vehicle", "O tipo de veículo"), at("vehicleKind"), faults);
    if (seen.has(code)) refuse("DUPLICATE_CODE", LISTED_TWICE);
    if (!tripsOf.has(code)) refuse("EMPTY_BLOCK", say("has no trips", "não tem viagens"));
    seen.add(code);
  }
  const positions = new Map(trips.map((trip, index) => [trip, index]));
  for (const [block, members] of tripsOf) {
    for (const overlap of block ? findOverlaps(members) : []) {
      const message = say("In block {block}, {overlap}.", "No bloco {block}, {overlap}.", {
        block: quoted(block ?? ""),
        overlap: describeOverlap(overlap),
      });
      faults.add("BLOCK_OVERLAP", message, ["trips", positions.get(overlap[1]) ?? 0, "start"]);
    }
  }
}

function checkTravelTimes(draft: TimetableDraft, places: Set<string>, faults: FaultList): void {
  const seen = new Set<string>();
  for (const [index, travel] of (draft.travelTimes ?? []).entries()) {
    const refuse: Refuse = (code, key, what) => {
      const subject = say("The travel time from {from} to {to}", "O tempo de percurso de {from} a {to}", {
        from: quoted(travel.from),
        to: quoted(travel.to),
      });
      faults.add(code, sentence(subject, what), ["travelTimes", index, key]);
    };
    for (const key of ["from", "to"] as const) {
      if (places.has(travel[key])) continue;
      const place = quoted(travel[key]);
      refuse(
        "UNKNOWN_PLACE",
        key,
        say("names the unknown place {place}", "cita o local desconhecido {place}", { place }),
      );
    }
    if (!(Number.isInteger(travel.seconds) && travel.seconds >= 0 && travel.seconds <= MAX_TRAVEL_SECONDS)) {
      const what = say(
        "is {minutes} minutes, outside 0 to {most}",
        "é de {minutes} minutos, fora de 0 a {most}",
        {
          minutes: travel.seconds / 60,
          most: MAX_TRAVEL_SECONDS / 60,
        },
      );
      refuse("OUT_OF_RANGE", "minutes", what);
    }
    const pair = JSON.stringify([travel.from, travel.to]);
    if (seen.has(pair)) refuse("DUPLICATE_CODE", "to", LISTED_TWICE);
    seen.add(pair);
  }
}
