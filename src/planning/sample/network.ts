import type { TimetableDraft, TripDraft } from "../../timetable/draft.js";

export type SampleDay = "Weekday" | "Saturday" | "Sunday";

interface Route {
  code: string;
  terminus: string;
  name: string;
  /** One way, off peak. */
  minutes: number;
  /** On a weekday, off peak. */
  headway: number;
}

interface Service {
  firstHour: number;
  lastHour: number;
  peaks: [fromHour: number, toHour: number][];
  headwayFactor: number;
}

/** From the centre to a terminus and back, in minutes. */
interface RoundTrip {
  code: string;
  route: Route;
  departure: number;
  /** Each way. */
  minutes: number;
}

interface Vehicle {
  block: string;
  /** Minutes: when it is next at the centre. */
  freeAt: number;
}

const DEPOT = "DEPOT";
const CENTRE = "CENTRE";
const DEPOT_MINUTES = 10;
const TURN_MINUTES = 4;
const RECOVERY_MINUTES = 6;
const LONGEST_WAIT_MINUTES = 50;
const EVENING_HOUR = 20;

/** An invented town: five routes out from one terminal. */
const ROUTES: Route[] = [
  { code: "1", terminus: "HARBOUR", name: "Harbour", minutes: 27, headway: 36 },
  { code: "2", terminus: "UNIVERSITY", name: "University", minutes: 34, headway: 40 },
  { code: "3", terminus: "HOSPITAL", name: "Hospital", minutes: 22, headway: 30 },
  { code: "4", terminus: "AIRPORT", name: "Airport", minutes: 43, headway: 50 },
  { code: "5", terminus: "HILLSIDE", name: "Hillside", minutes: 31, headway: 40 },
];

const SERVICES: Record<SampleDay, Service> = {
  Weekday: {
    firstHour: 5,
    lastHour: 23,
    peaks: [
      [6.25, 8.75],
      [16, 18.75],
    ],
    headwayFactor: 1,
  },
  Saturday: { firstHour: 6, lastHour: 23, peaks: [], headwayFactor: 1.1 },
  Sunday: { firstHour: 7, lastHour: 22, peaks: [], headwayFactor: 1.5 },
};

const twoDigits = (count: number): string => String(count).padStart(2, "0");

/** Twice as frequent and a little slower in the peaks, and sparser in the evening. */
function roundTrips(route: Route, service: Service): RoundTrip[] {
  const found: RoundTrip[] = [];
  let departure = 60 * service.firstHour + 4 * ROUTES.indexOf(route);
  while (departure <= 60 * service.lastHour) {
    const hour = departure / 60;
    const peak = service.peaks.some(([from, to]) => hour >= from && hour < to);
    const code = `${route.code}-${twoDigits(found.length + 1)}`;
    found.push({ code, route, departure, minutes: Math.round(route.minutes * (peak ? 1.12 : 1)) });
    const offPeakFactor = hour >= EVENING_HOUR ? 1.4 : 1;
    departure += Math.round(route.headway * service.headwayFactor * (peak ? 0.5 : offPeakFactor));
  }
  return found;
}

function timed(start: number, minutes: number): Pick<TripDraft, "start" | "end"> {
  return { start: 60 * start, end: 60 * (start + minutes) };
}

/** Any vehicle waiting at the centre may take any route. */
function tripsOf(service: Service): TripDraft[] {
  const trips: TripDraft[] = [];
  const vehicles: Vehicle[] = [];
  const inOrder = ROUTES.flatMap((route) => roundTrips(route, service)).sort(
    (a, b) => a.departure - b.departure,
  );
  for (const { code, route, departure, minutes } of inOrder) {
    // The vehicle that left the depot first has first call, so the ones added for a peak go home after it.
    let vehicle = vehicles.find(
      ({ freeAt }) => departure - freeAt >= RECOVERY_MINUTES && departure - freeAt <= LONGEST_WAIT_MINUTES,
    );
    const block = vehicle?.block ?? `B${twoDigits(vehicles.length + 1)}`;
    if (vehicle === undefined) {
      vehicle = { block, freeAt: departure };
      vehicles.push(vehicle);
      const times = timed(departure - DEPOT_MINUTES, DEPOT_MINUTES);
      trips.push({ code: `${block}-out`, block, kind: "PULL_OUT", from: DEPOT, to: CENTRE, ...times });
    }
    const returning = departure + minutes + TURN_MINUTES;
    const onRoute = { block, route: route.code };
    trips.push(
      { ...onRoute, code: `${code}a`, from: CENTRE, to: route.terminus, ...timed(departure, minutes) },
      { ...onRoute, code: `${code}b`, from: route.terminus, to: CENTRE, ...timed(returning, minutes) },
    );
    vehicle.freeAt = returning + minutes;
  }
  for (const { block, freeAt } of vehicles) {
    trips.push({
      code: `${block}-in`,
      block,
      kind: "PULL_IN",
      from: CENTRE,
      to: DEPOT,
      ...timed(freeAt, DEPOT_MINUTES),
    });
  }
  return trips;
}

export function sampleNetwork(day: SampleDay): TimetableDraft {
  const trips = tripsOf(SERVICES[day]);
  return {
    places: [
      { code: DEPOT, name: "Depot", depot: true },
      { code: CENTRE, name: "Central Terminal" },
      ...ROUTES.map((route) => ({ code: route.terminus, name: route.name, relief: false })),
    ],
    trips,
    blocks: trips
      .filter((trip) => trip.kind === "PULL_OUT")
      .map((trip) => ({ code: String(trip.block), depot: DEPOT })),
    travelTimes: [{ from: DEPOT, to: CENTRE, seconds: 60 * DEPOT_MINUTES }],
  };
}
