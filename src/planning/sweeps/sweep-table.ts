import type { Run, Scenario } from "../../db/generated/client.js";
import type { AuditTotals, Saving } from "../../rules/audit-report.js";
import { savingBetween } from "../saving.js";
import { totalsOf } from "../schedules/store-schedule.js";
import type { Store } from "../store.js";

export interface SweepRow {
  value: number;
  scenario: Scenario;
  /** The scenario's newest run. */
  run: Run | null;
  totals: AuditTotals | null;
  /** Against the first row. */
  saving: Saving | null;
}

/** The table of each sweep, with rows in the order that their values were given. */
export async function sweepTables(store: Store, sweepIds: string[]): Promise<SweepRow[][]> {
  const onlyTotals = { select: { totals: true } };
  const members = await store.scenario.findMany({
    where: { sweepId: { in: sweepIds } },
    include: {
      schedule: onlyTotals,
      runs: { orderBy: { id: "desc" }, take: 1, include: { schedule: onlyTotals } },
    },
    orderBy: { id: "asc" },
  });
  return sweepIds.map((sweepId) => {
    const rows = members
      .filter((member) => member.sweepId === sweepId)
      .map(({ runs: [run], schedule, ...scenario }) => {
        const shown = schedule ?? run?.schedule;
        return {
          value: scenario.sweepValue ?? 0,
          scenario,
          run: run ?? null,
          totals: shown ? totalsOf(shown) : null,
        };
      });
    const first = rows[0]?.totals;
    return rows.map((row) => ({
      ...row,
      saving: first && row.totals ? savingBetween(first, row.totals) : null,
    }));
  });
}
