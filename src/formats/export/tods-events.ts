import type { AuditedDuty } from "../../rules/audit-report.js";
import type { EventKind, TimelineEvent } from "../../rules/verdict.js";
import type { Leg, TripKind } from "../../timetable/timetable.js";
import type { TodsFeed, TodsRow } from "./tods-feed.js";

const EVENT_TYPES: Record<Exclude<EventKind, "DRIVE">, string> = {
  SIGN_ON: "Sign-on",
  OTHER_WORK: "Other work",
  LAYOVER: "Layover",
  TRAVEL: "Travel",
  PAID_BREAK: "Paid break",
  UNPAID_BREAK: "Unpaid break",
  SPLIT: "Split",
  SIGN_OFF: "Sign-off",
};

const DRIVE_TYPES: Record<TripKind, string> = {
  REVENUE: "Drive",
  DEADHEAD: "Deadhead",
  PULL_OUT: "Pull-out",
  PULL_IN: "Pull-back",
  ON_DEMAND: "Run as directed",
  OTHER_WORK: "Other work",
};

/** TODS writes no as 2, and keeps 0 for not knowing. */
const midTrip = (yes: boolean): number => (yes ? 1 : 2);

function legOf({ task, trip, start }: TimelineEvent, feed: TodsFeed): Leg | undefined {
  if (task === null) return undefined;
  return feed.tasks.get(task)?.legs.find((leg) => leg.trip === trip && leg.start === start);
}

/** A duty's rows of run_events.txt. A new piece starts with each change of vehicle, and after a split or unpaid break. */
export function runEvents(duty: AuditedDuty, feed: TodsFeed): TodsRow[] {
  const legs = duty.timeline.map((event) => legOf(event, feed));
  let piece = 0;
  let pieceBlock: string | null = null;
  return duty.timeline.map((event, index) => {
    const leg = legs[index];
    const trip = leg && feed.trips.get(leg.trip);
    const legsOfTrip = trip && !feed.leavesOut(trip) ? feed.legs.get(trip.code) : undefined;
    // Off a trip, the driver is at the stop where the last one ended or the next begins.
    const previous = legs.findLast((other, at) => other && at < index);
    const next = legs.find((other, at) => other && at > index);
    const stopNear = (place: string): string | null =>
      place === previous?.to ? previous.toStop : place === next?.from ? next.fromStop : null;
    if (event.kind === "SPLIT" || event.kind === "UNPAID_BREAK") pieceBlock = null;
    if (event.block !== null && event.block !== pieceBlock) [piece, pieceBlock] = [piece + 1, event.block];
    const nextBlock = duty.timeline.find((other, at) => at >= index && other.block !== null)?.block;
    return {
      service_id: feed.serviceId,
      run_id: duty.code,
      event_sequence: index + 1,
      piece_id: nextBlock === pieceBlock ? `${duty.code}-${piece}` : null,
      block_id: event.block,
      job_type: "Driver",
      event_type: event.kind === "DRIVE" ? DRIVE_TYPES[trip?.kind ?? "REVENUE"] : EVENT_TYPES[event.kind],
      trip_id: legsOfTrip ? event.trip : null,
      start_location: feed.stopId(event.from, leg ? leg.fromStop : stopNear(event.from)),
      start_time: feed.time(event.start),
      start_mid_trip: legsOfTrip ? midTrip(leg !== legsOfTrip[0]) : null,
      end_location: feed.stopId(event.to, leg ? leg.toStop : stopNear(event.to)),
      end_time: feed.time(event.end),
      end_mid_trip: legsOfTrip ? midTrip(leg !== legsOfTrip.at(-1)) : null,
    };
  });
}
