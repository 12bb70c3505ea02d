import { claimCode } from "../../timetable/collections.js";
import { say } from "../../timetable/phrase.js";
import { spansOutside } from "../complete/loose-work.js";
import { tripsByBlock } from "../complete/sequences.js";
import type { SourceTrip } from "../source-day.js";
import type { Warnings } from "../warnings.js";
import type { TimedTrip } from "./stop-times.js";

/** A window this little longer than a trip's timed stops only allows for a detour. */
const SHORTEST_WINDOW_SECONDS = 60;

/**
 * The time that GTFS-Flex windows take outside their vehicles' timetabled trips. A zone is no one place, so the
 * work stands where the vehicle last was, or next is. `zonePlace` makes a place for a vehicle that is never at one.
 */
export function onDemandWork(
  flexible: TimedTrip[],
  fixed: SourceTrip[],
  describe: (trip: TimedTrip) => Omit<SourceTrip, "from" | "to" | "start" | "end">,
  zonePlace: (zone: string) => string,
  warnings: Warnings,
): SourceTrip[] {
  const blocks = tripsByBlock(fixed);
  const byCode = new Map(fixed.map((trip) => [trip.code, trip]));
  const codes = new Set(byCode.keys());
  const work: SourceTrip[] = [];
  const unplanned: string[] = [];
  for (const source of flexible) {
    const { window, calls, block } = source;
    const own = byCode.get(source.code);
    if (!window) continue;
    if ((!own && !block) || source.headways) {
      unplanned.push(source.code);
      continue;
    }
    const vehicle = block ? (blocks.get(block) ?? []) : own ? [own] : [];
    if (block) blocks.set(block, vehicle);
    const times = [window.start, window.end, ...calls.map(({ time }) => time)];
    for (const span of spansOutside({ start: Math.min(...times), end: Math.max(...times) }, vehicle)) {
      if (span.end - span.start < SHORTEST_WINDOW_SECONDS) continue;
      const before = vehicle.findLast(({ end }) => end <= span.start);
      const after = vehicle.find(({ start }) => start >= span.end);
      const from = before?.to ?? after?.from ?? zonePlace(calls[0]?.stop.code ?? window.zone);
      const code = claimCode(own ? `${source.code}:on-demand` : source.code, codes);
      const trip: SourceTrip = {
        ...describe(source),
        ...span,
        code,
        kind: "ON_DEMAND",
        generated: code !== source.code,
        from,
        to: after?.from ?? from,
      };
      if (!block && before) before.continuesAs = code;
      if (!block && after) trip.continuesAs = after.code;
      vehicle.splice(before ? vehicle.indexOf(before) + 1 : 0, 0, trip);
      work.push(trip);
    }
  }
  if (work.length > 0) {
    const message = say(
      "Took the whole of each on-demand window as driving, from wherever its vehicle is before it: {codes}.",
      "Cada janela de serviço sob demanda foi tomada inteira como direção, a partir de onde o veículo está antes dela: {codes}.",
      { codes: work.map(({ code }) => code) },
    );
    warnings.add("ON_DEMAND_ADDED", message);
  }
  if (unplanned.length > 0) {
    const message = say(
      "Left out the on-demand windows of {count|# trip|# trips}, as the feed does not say which vehicles serve them: {unplanned}. Give each a block_id to have it scheduled.",
      "Ficaram de fora as janelas sob demanda de {count|# viagem|# viagens}, pois o GTFS não diz quais veículos as atendem: {unplanned}. Dê um block_id a cada uma para que entre na escala.",
      { count: unplanned.length, unplanned },
    );
    warnings.add("ON_DEMAND_LEFT_OUT", message);
  }
  return work;
}
