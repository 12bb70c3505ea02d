// What weakens an approval of anything, and whether it is let through all the same.
import { type Fault, InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import type { Principal } from "../access/principal.js";
import type { Store } from "../store.js";

export interface ApprovalPolicy {
  /** Refuses an approval of one's own work, and one over another's rejection. */
  strictApprovals: boolean;
}

interface ApprovalFacts {
  selfApproved: boolean;
  /** The names of the others whose rejections stand. */
  overruled: string[];
}

interface RecordedDecision {
  decision: "APPROVED" | "REJECTED";
  authorSubject: string;
  authorName: string;
}

/** A thing and all that it was made from: who made each, and the ids that their mutations returned. */
export type Lineage = { createdBy: string; madeIds: (string | null)[] }[];

/** The mutations whose callers are authors of what they return. */
const MAKING = ["import", "edit", "copy", "start"];

/** A person may hold two keys of one name, or change the name on their token, so either match counts. */
async function isAuthor(store: Store, who: Principal, lineage: Lineage): Promise<boolean> {
  if (lineage.some(({ createdBy }) => createdBy === who.name)) return true;
  const madeIds = lineage.flatMap((each) => each.madeIds).filter((id) => id !== null);
  const record = await store.auditRecord.findFirst({
    where: {
      actorId: who.id,
      subjectId: { in: madeIds },
      outcome: "SUCCEEDED",
      OR: MAKING.map((verb) => ({ operation: { startsWith: verb } })),
    },
    select: { id: true },
  });
  return record !== null;
}

/** A rejection stands until whoever made it decides again. `decisions` come oldest first. */
function overruledBy(approver: Principal, decisions: RecordedDecision[]): string[] {
  const latest = new Map(decisions.map((each) => [each.authorSubject, each]));
  latest.delete(approver.id);
  return [...latest.values()].filter((each) => each.decision === "REJECTED").map((each) => each.authorName);
}

function checkApproval(policy: ApprovalPolicy, facts: ApprovalFacts, what: string, field: string[]): void {
  if (!policy.strictApprovals) return;
  const faults: Fault[] = [];
  if (facts.selfApproved) {
    const message = `You made this ${what}, or one that it comes from, so someone else must approve it.`;
    faults.push({ code: "SELF_APPROVAL", message, field });
  }
  if (facts.overruled.length > 0) {
    const message = `This ${what} was rejected by ${facts.overruled.map(quoted).join(", ")}, and only they can lift that.`;
    faults.push({ code: "REJECTION_STANDS", message, field });
  }
  if (faults.length > 0) throw new InputError(faults);
}

/** What to store with an approval. Throws if the policy forbids it. */
export async function admitApproval(
  store: Store,
  policy: ApprovalPolicy,
  approver: Principal,
  where: { scheduleId: string } | { rosterId: string },
  lineage: Lineage,
): Promise<ApprovalFacts> {
  const decisions = await store.signOff.findMany({ where, orderBy: { id: "asc" } });
  const facts = {
    selfApproved: await isAuthor(store, approver, lineage),
    overruled: overruledBy(approver, decisions),
  };
  checkApproval(policy, facts, "rosterId" in where ? "roster" : "schedule", Object.keys(where));
  return facts;
}
