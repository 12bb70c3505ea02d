import { setImmediate } from "node:timers/promises";
import { auditSteps } from "../../rules/audit.js";
import type { ScheduleAudit } from "../../rules/audit-report.js";

const TURN_MS = 5;

/** `auditSchedule` for a server, which answers other requests between the turns. */
export async function auditInTurns(...given: Parameters<typeof auditSteps>): Promise<ScheduleAudit> {
  const steps = auditSteps(...given);
  let turnEnds = performance.now() + TURN_MS;
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    if (performance.now() < turnEnds) continue;
    await setImmediate();
    turnEnds = performance.now() + TURN_MS;
  }
}
