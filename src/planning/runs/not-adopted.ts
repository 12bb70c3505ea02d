// When a run must leave its scenario's current schedule or roster in place.
import type { Run } from "../../db/generated/client.js";
import type { NotAdopted } from "../../runs/scenario-store.js";
import { isApproved } from "../sign-off/sign-off.js";
import type { Store } from "../store.js";

type Kind = "schedule" | "roster";

/** What is current, held against a run's result. */
export interface Current {
  kind: Kind;
  id: string;
  isSame: boolean;
  /** Says how it became current, if that was after the run was queued. */
  change: string | null;
  /** How the result is worse, if it is. */
  shortcoming(): Promise<string | null>;
}

export function kept(kind: Kind, reason: NotAdopted["reason"], why: string): NotAdopted {
  return {
    reason,
    message: `${why}, so this run's ${kind} was kept without becoming the scenario's current one.`,
  };
}

export async function whyCurrentStays(
  store: Store,
  run: Run,
  cancelled: boolean,
  current: Current,
): Promise<NotAdopted | null> {
  const { kind } = current;
  if (current.isSame) {
    const parts = kind === "schedule" ? "duties" : "lines";
    return {
      reason: "IDENTICAL",
      message: `The result has the same ${parts} as the current ${kind}, which stays.`,
    };
  }
  if (current.change) return kept(kind, "CHANGED_MEANWHILE", current.change);
  if (!run.replaceApproved && (await isApproved(store, current.id))) {
    return kept(kind, "APPROVED", `The current ${kind} is approved`);
  }
  const worse = cancelled ? await current.shortcoming() : null;
  return worse
    ? kept(kind, "WORSE", `The run was cancelled with a result worse than the current ${kind} (${worse})`)
    : null;
}

/** Settled as a run is queued, so that leave to replace an approval cannot reach one that is given later. */
export async function mayReplaceApproved(
  store: Store,
  { replaceApproved }: { replaceApproved?: boolean | null },
  currentId: string | null,
): Promise<boolean> {
  return Boolean(replaceApproved && currentId && (await isApproved(store, currentId)));
}
