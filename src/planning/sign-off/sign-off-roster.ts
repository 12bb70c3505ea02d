import type { Decision, Roster, SignOff } from "../../db/generated/client.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { InputError } from "../../timetable/input-error.js";
import type { Principal } from "../access/principal.js";
import { checkedNote } from "../notes.js";
import { findRoster, lockRosterScenario } from "../rosters/current-roster.js";
import { rosterTotalsOf } from "../rosters/store-roster.js";
import { findRuleSet } from "../rule-sets.js";
import { atomically, type Store } from "../store.js";
import { type ApprovalPolicy, admitApproval, type Lineage } from "./approval-policy.js";
import { signatureOf } from "./sign-off.js";

function whyNoteIsNeeded(decision: Decision, roster: Roster): string | null {
  if (decision === "REJECTED") return "Say in a note why the roster is rejected.";
  const { violationCount, uncoveredDutyCount } = rosterTotalsOf(roster);
  if (violationCount + uncoveredDutyCount === 0) return null;
  return `The roster is not legal and complete (violations: ${violationCount}, uncovered duties: ${uncoveredDutyCount}). Say in a note why it is approved anyway.`;
}

/** Whoever solved, imported, edited or copied the roster, or any that it was edited or copied from. */
function lineageOf(store: Store, rosterId: string): Promise<Lineage> {
  return store.$queryRaw`
    WITH RECURSIVE lineage AS (
      SELECT id, "parentId" FROM rosters WHERE id = ${rosterId}
      UNION SELECT r.id, r."parentId" FROM lineage l JOIN rosters r ON r.id = l."parentId")
    SELECT r."createdBy",
      json_build_array(r.id, r."runId", c."sweepId", CASE WHEN r.origin = 'COPIED' THEN c.id END) AS "madeIds"
    FROM lineage JOIN rosters r USING (id) JOIN roster_scenarios c ON c.id = r."scenarioId"`;
}

/** It enters the same record as a decision on a schedule, under the same policy. */
export function signOffRoster(
  store: Store,
  decision: Decision,
  request: { rosterId: string; note?: string | null },
  author: Principal,
  policy: ApprovalPolicy,
): Promise<SignOff> {
  const { rosterId } = request;
  const note = checkedNote(request.note, "note");
  return atomically(store, async (transaction) => {
    const roster = await findRoster(transaction, rosterId);
    if ((await transaction.run.count({ where: { rosterId, status: { in: ACTIVE_STATUSES } } })) > 0) {
      const message = "A run is still improving this roster. Wait for it to end, or cancel it.";
      throw new InputError({ code: "RUN_IN_PROGRESS", message, field: ["rosterId"] });
    }
    const scenario = await lockRosterScenario(transaction, roster.scenarioId);
    const facts =
      decision === "APPROVED"
        ? await admitApproval(
            transaction,
            policy,
            author,
            { rosterId },
            await lineageOf(transaction, rosterId),
          )
        : null;
    const message = note === null ? whyNoteIsNeeded(decision, roster) : null;
    if (message !== null) throw new InputError({ code: "NOTE_REQUIRED", message, field: ["note"] });
    const { name: ruleSetName } = await findRuleSet(transaction, scenario.ruleSetId);
    const names = { scheduleName: roster.name ?? scenario.name, ruleSetName };
    return transaction.signOff.create({
      data: { rosterId, decision, note, ...names, ...facts, ...signatureOf(author) },
    });
  });
}
