// Limits on a whole schedule: those of its rules, and its scenario's caps on duties.
import type { Scenario, Schedule } from "../../db/generated/client.js";
import type { ComplianceReport } from "../../rules/audit-report.js";
import { unmetLimitsOf } from "../../rules/compliance.js";
import { dutyTypeLimitMessage } from "../../rules/messages/index.js";
import { type Phrase, quoted, say } from "../../timetable/phrase.js";
import { depotLimitsOf } from "../scenarios/load-problem.js";
import type { Store } from "../store.js";
import { reportOf, totalsOf } from "./store-schedule.js";

export interface UnmetRuleLimit {
  /** The same for one limit in any two reports under the same rules. */
  key: string;
  /** How far past it the schedule is, in the limit's own unit. */
  shortfall: number;
  text: Phrase;
}

/** These count in a schedule's `violationCount`. */
export function unmetRuleLimits(report: ComplianceReport): UnmetRuleLimit[] {
  return unmetLimitsOf(report).map((limit) => ({
    key: JSON.stringify([limit.name, limit.kind, limit.ofGroup ?? false]),
    shortfall: Math.abs(limit.actual - limit.limit),
    text: {
      en: dutyTypeLimitMessage(limit.name, limit, "en"),
      "pt-BR": dutyTypeLimitMessage(limit.name, limit, "pt-BR"),
    },
  }));
}

/** A cap of the scenario's that a schedule is over. It is no rule, and so no violation. */
export interface UnmetCap {
  depot: string | null;
  limit: number;
  actual: number;
}

export interface CappedSchedule {
  scenario: Pick<Scenario, "maxDuties" | "depotLimits">;
  schedule: Pick<Schedule, "id" | "totals">;
}

export function unmetCapText({ depot, limit, actual }: UnmetCap): Phrase {
  return depot === null
    ? say(
        "The schedule has {actual|# duty|# duties}; the scenario allows at most {limit}.",
        "A escala tem {actual|# jornada|# jornadas}; o cenário permite no máximo {limit}.",
        { actual, limit },
      )
    : say(
        "The schedule has {actual|# duty|# duties} at the depot {depot}; the scenario allows at most {limit}.",
        "A escala tem {actual|# jornada|# jornadas} na garagem {depot}; o cenário permite no máximo {limit}.",
        { actual, limit, depot: quoted(depot) },
      );
}

/** For each schedule, in at most one statement for them all. */
export async function loadUnmetCaps(store: Store, all: CappedSchedule[]): Promise<UnmetCap[][]> {
  const ids = all.flatMap(({ scenario, schedule }) =>
    depotLimitsOf(scenario).length > 0 ? schedule.id : [],
  );
  const groups =
    ids.length === 0
      ? []
      : await store.duty.groupBy({
          by: ["scheduleId", "depot"],
          where: { scheduleId: { in: ids } },
          _count: true,
        });
  const counts = new Map(
    groups.map((group) => [`${group.scheduleId} ${JSON.stringify(group.depot)}`, group._count]),
  );
  return all.map(({ scenario, schedule }) =>
    [
      { depot: null, limit: scenario.maxDuties ?? Infinity, actual: totalsOf(schedule).dutyCount },
      ...depotLimitsOf(scenario).map(({ depot, maxDuties }) => ({
        depot,
        limit: maxDuties,
        actual: counts.get(`${schedule.id} ${JSON.stringify(depot)}`) ?? 0,
      })),
    ].filter(({ limit, actual }) => actual > limit),
  );
}

export function unmetLimitTexts(schedule: Pick<Schedule, "report">, caps: UnmetCap[]): Phrase[] {
  return [...unmetRuleLimits(reportOf(schedule)).map((limit) => limit.text), ...caps.map(unmetCapText)];
}
