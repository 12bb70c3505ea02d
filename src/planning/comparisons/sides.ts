import type { RuleSet, Scenario, Schedule, Timetable } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import type { Phrase } from "../../timetable/phrase.js";
import { loadUnmetCaps, unmetLimitTexts } from "../schedules/unmet-limits.js";
import { notFound, type Store } from "../store.js";

/** A scenario with what a comparison needs of it. */
export interface Side extends Scenario {
  schedule: Schedule;
  approved: boolean;
  unmetLimits: Phrase[];
  ruleSet: RuleSet;
  timetable: Pick<Timetable, "workDigest" | "tripCount" | "taskCount" | "calendar">;
  /** The highest that a run proved with no pins or caps to keep. */
  lowerBound: number | null;
}

/** Throws NOT_FOUND or NO_SCHEDULE at the path it is given. */
export type SideAt = (id: string, field: string[]) => Side;

/** Of the scenarios' schedules, those whose latest decision is an approval: the latest approved first. */
function loadApprovals(store: Store, ids: string[]): Promise<{ id: string; scenarioId: string }[]> {
  return store.$queryRaw`
    SELECT id, "scenarioId" FROM (
      SELECT DISTINCT ON (s.id) s.id, s."scenarioId", o.decision, o.id AS decided
      FROM schedules s JOIN sign_offs o ON o."scheduleId" = s.id
      WHERE s."scenarioId" = ANY(${ids}::text[]) ORDER BY s.id, o.id DESC) latest
    WHERE decision = 'APPROVED' ORDER BY decided DESC`;
}

/** With `preferApproved`, a scenario whose current schedule is not approved stands on its latest one that is. */
export async function loadSides(store: Store, ids: string[], preferApproved = false): Promise<SideAt> {
  const scenarios = await store.scenario.findMany({
    where: { id: { in: ids } },
    include: {
      ruleSet: true,
      timetable: { select: { workDigest: true, tripCount: true, taskCount: true, calendar: true } },
    },
  });
  const approvals = await loadApprovals(store, ids);
  const approved = new Set<string | null>(approvals.map(({ id }) => id));
  const chosenId = ({ id, scheduleId }: Scenario): string | null =>
    preferApproved && !approved.has(scheduleId)
      ? (approvals.find(({ scenarioId }) => scenarioId === id)?.id ?? scheduleId)
      : scheduleId;
  const schedules = await store.schedule.findMany({
    where: { id: { in: scenarios.flatMap((scenario) => chosenId(scenario) ?? []) } },
  });
  const bounds = await store.run.groupBy({
    by: ["scenarioId"],
    where: { scenarioId: { in: ids }, restricted: false },
    _max: { lowerBound: true },
  });
  const scheduled = scenarios.flatMap((scenario) => {
    const schedule = schedules.find(({ scenarioId }) => scenarioId === scenario.id);
    return schedule ? { scenario, schedule } : [];
  });
  const caps = await loadUnmetCaps(store, scheduled);
  const sides = new Map(
    scheduled.map(({ scenario, schedule }, index): [string, Side] => [
      scenario.id,
      {
        ...scenario,
        schedule,
        approved: approved.has(schedule.id),
        unmetLimits: unmetLimitTexts(schedule, caps[index]),
        lowerBound: bounds.find(({ scenarioId }) => scenarioId === scenario.id)?._max.lowerBound ?? null,
      },
    ]),
  );
  return (id, field) => {
    const side = sides.get(id);
    if (side) return side;
    const scenario = scenarios.find((found) => found.id === id);
    if (!scenario) throw notFound("scenario", id, field);
    const message = `The scenario "${scenario.name}" has no schedule yet. Start a run or import one.`;
    throw new InputError({ code: "NO_SCHEDULE", message, field });
  };
}
