import type { Run, Scenario } from "../../db/generated/client.js";
import type { AuditTotals, Saving } from "../../rules/audit-report.js";
import { type Phrase, say } from "../../timetable/phrase.js";
import { savingBetween } from "../saving.js";
import { totalsOf } from "../schedules/store-schedule.js";
import { loadUnmetCaps, unmetLimitTexts } from "../schedules/unmet-limits.js";
import type { Store } from "../store.js";

export interface SweepRow {
  value: number;
  scenario: Scenario;
  /** The scenario's newest run. */
  run: Run | null;
  totals: AuditTotals | null;
  /** Against the first row. */
  saving: Saving | null;
  unmetLimits: Phrase[];
  /** It and the first row are both legal, complete and within their limits. */
  reliable: boolean;
}

/** The table of each sweep, with rows in the order that their values were given. */
export async function sweepTables(store: Store, sweepIds: string[]): Promise<SweepRow[][]> {
  const figures = { select: { id: true, totals: true, report: true } };
  const members = await store.scenario.findMany({
    where: { sweepId: { in: sweepIds } },
    include: {
      schedule: figures,
      runs: { orderBy: { id: "desc" }, take: 1, include: { schedule: figures } },
    },
    orderBy: { id: "asc" },
  });
  const scheduled = members.flatMap((scenario) => {
    const schedule = scenario.schedule ?? scenario.runs[0]?.schedule;
    return schedule ? { scenario, schedule } : [];
  });
  const caps = await loadUnmetCaps(store, scheduled);
  const results = new Map(
    scheduled.map(({ scenario, schedule }, index) => {
      const totals = totalsOf(schedule);
      const unmetLimits = unmetLimitTexts(schedule, caps[index]);
      const sound = totals.violationCount + totals.uncoveredTaskCount + unmetLimits.length === 0;
      return [scenario.id, { totals, unmetLimits, sound }];
    }),
  );
  return sweepIds.map((sweepId) => {
    const own = members.filter((member) => member.sweepId === sweepId);
    const first = results.get(own[0]?.id);
    return own.map(({ runs: [run], schedule: _current, ...scenario }) => {
      const result = results.get(scenario.id);
      return {
        value: scenario.sweepValue ?? 0,
        scenario,
        run: run ?? null,
        totals: result?.totals ?? null,
        saving: first && result ? savingBetween(first.totals, result.totals) : null,
        unmetLimits: result?.unmetLimits ?? [],
        reliable: Boolean(first?.sound && result?.sound),
      };
    });
  });
}

export function describeSweep(parameter: string): Phrase {
  return say(
    "The rows differ in {parameter} on purpose. Each is a solver's result, so a difference is what that value costs, and no saving on the schedule operated today.",
    "As linhas diferem em {parameter} de propósito. Cada uma é um resultado de cálculo; a diferença é o custo desse valor, e não uma economia sobre a escala praticada.",
    { parameter },
  );
}
