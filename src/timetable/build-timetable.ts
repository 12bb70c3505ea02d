import { type CodedTrip, checkDraft } from "./check-draft.js";
import { claimCode, groupBy } from "./collections.js";
import { type CutTask, cutBlock, type DrivenTrip } from "./cut-block.js";
import { DEFAULT_TRAVEL_SPEED_KPH, type PlaceDraft, type TimetableDraft } from "./draft.js";
import { byTime } from "./time-of-day.js";
import { ANYWHERE, type Block, type Place, type Timetable, type Trip } from "./timetable.js";

export type { PlaceDraft, TimetableDraft } from "./draft.js";

/** Checks a draft and cuts its blocks into tasks. Throws an InputError that lists every fault. */
export function buildTimetable(draft: TimetableDraft): Timetable {
  return buildDrivenTimetable(draft).timetable;
}

/** The same, and who drives each task today. Tasks are in the order of their first trips in the draft. */
export function buildDrivenTimetable(draft: TimetableDraft): { timetable: Timetable; cuts: CutTask[] } {
  const coded = draft.trips.map((trip, index) => ({ ...trip, code: trip.code ?? String(index + 1) }));
  checkDraft(draft, coded);

  const places = (draft.places?.length ? draft.places : placesNamedBy(coded)).map(completePlace);
  const namedBlocks = new Set(coded.flatMap(({ block }) => block || []));
  const blockCodes = new Set(namedBlocks);
  const driven = coded.map(
    (trip): DrivenTrip => ({
      trip: completeTrip(trip, trip.block || claimCode(trip.code, blockCodes)),
      reliefs: trip.reliefs ?? [],
      duty: trip.duty || null,
      layover: trip.layover,
    }),
  );
  const byBlock = groupBy(driven, ({ trip }) => trip.block);
  const listed = new Map(draft.blocks?.map((block) => [block.code, block]));
  const blocks = [...byBlock.keys()].map(
    (code): Block => ({
      code,
      depot: listed.get(code)?.depot || null,
      vehicleKind: listed.get(code)?.vehicleKind || null,
      generated: listed.get(code)?.generated ?? !namedBlocks.has(code),
    }),
  );

  const rules = {
    places: new Map(places.map((place) => [place.code, place])),
    maxAttendedSeconds: draft.maxAttendedSeconds ?? Number.POSITIVE_INFINITY,
  };
  const position = new Map(coded.map(({ code }, index) => [code, index]));
  const positionOf = ({ task }: CutTask): number =>
    task.legs.reduce((first, { trip }) => Math.min(first, position.get(trip) ?? 0), coded.length);
  const cuts = [...byBlock.values()]
    .flatMap((trips) =>
      cutBlock(
        trips.sort((a, b) => byTime(a.trip, b.trip)),
        rules,
      ),
    )
    .sort((a, b) => positionOf(a) - positionOf(b));
  makeCodesUnique(cuts);

  const located = places.some(({ lat }) => lat !== null);
  const timetable = {
    serviceDate: draft.serviceDate ?? null,
    places,
    blocks,
    trips: driven.map(({ trip }) => trip),
    tasks: cuts.map(({ task }) => task),
    travelTimes: (draft.travelTimes ?? []).map(({ from, to, seconds }) => ({ from, to, seconds })),
    travelSpeedKph:
      draft.travelSpeedKph ?? (located && !draft.runningTimes ? DEFAULT_TRAVEL_SPEED_KPH : null),
    runningTimes: draft.runningTimes ?? null,
    agency: draft.agency ?? null,
    clockChange: draft.clockChange ?? null,
  };
  return { timetable, cuts };
}

/** A task of one trip keeps that trip's code, so such tasks choose first. */
function makeCodesUnique(cuts: CutTask[]): void {
  const isTripCode = ({ task }: CutTask): boolean => task.legs.some(({ trip }) => trip === task.code);
  const taken = new Set(cuts.filter(isTripCode).map(({ task }) => task.code));
  for (const cut of cuts) if (!isTripCode(cut)) cut.task.code = claimCode(cut.task.code, taken);
}

function placesNamedBy(trips: CodedTrip[]): PlaceDraft[] {
  const codes = trips.flatMap(({ from, to, reliefs }) => [
    from || ANYWHERE,
    ...(reliefs ?? []).map(({ place }) => place),
    to || ANYWHERE,
  ]);
  return [...new Set(codes)].map((code) => ({ code }));
}

export function completePlace(place: PlaceDraft): Place {
  return {
    code: place.code,
    name: place.name || (place.code === ANYWHERE ? "Anywhere" : place.code),
    lat: place.lat ?? null,
    lon: place.lon ?? null,
    relief: place.relief ?? true,
    depot: place.depot ?? false,
    attended: place.attended ?? false,
    base: place.base ?? false,
    facilities: place.facilities ?? false,
    signOnSeconds: place.signOnSeconds ?? null,
    signOffSeconds: place.signOffSeconds ?? null,
    changeoverSeconds: place.changeoverSeconds ?? null,
  };
}

function completeTrip(trip: CodedTrip, block: string): Trip {
  return {
    code: trip.code,
    block,
    route: trip.route || null,
    kind: trip.kind ?? "REVENUE",
    from: trip.from || ANYWHERE,
    to: trip.to || ANYWHERE,
    start: trip.start,
    end: trip.end,
    generated: trip.generated ?? false,
    estimated: trip.estimated ?? false,
    fromStop: trip.fromStop ?? null,
    toStop: trip.toStop ?? null,
  };
}
