import { sampleNetwork } from "../../../src/planning/sample/network.js";
import { createScenario } from "../../../src/planning/scenarios/create-scenario.js";
import { asJson, type Store } from "../../../src/planning/store.js";
import { storeTimetable } from "../../../src/planning/timetables/store-timetable.js";
import { presetNamed } from "../../../src/rules/presets/index.js";
import type { Rules } from "../../../src/rules/rule-set.js";
import { buildTimetable } from "../../../src/timetable/build-timetable.js";
import type { TimetableDraft } from "../../../src/timetable/draft.js";

export const SIMPLE_RULES: Rules = { guarantee: { minutes: 400 }, maxSpread: { minutes: 720 } };

/** Each block has a morning and an evening trip, 600 minutes from first start to last end. */
export function pairedTrips(blockCount: number): TimetableDraft {
  const trips = Array.from({ length: blockCount }, (_, index) =>
    ["am", "pm"].map((part, half) => ({
      code: `${part}${index}`,
      block: `B${index}`,
      start: (360 + 480 * half) * 60,
      end: (480 + 480 * half) * 60,
    })),
  );
  return { trips: trips.flat() };
}

export async function makeScenario(db: Store, draft = pairedTrips(6), rules = SIMPLE_RULES, limits = {}) {
  const labels = { name: "Test", createdBy: "Tests" };
  const timetable = await storeTimetable(db, { timetable: buildTimetable(draft), ...labels });
  const ruleSet = await db.ruleSet.create({ data: { ...labels, rules: asJson(rules) } });
  const ids = { timetableId: timetable.id, ruleSetId: ruleSet.id };
  return (await createScenario(db, { ...labels, ...ids, hourlyRate: "30", currency: "EUR", ...limits })).id;
}

/** A day that is large enough for a solver to improve several times. */
export function makeTownScenario(db: Store) {
  return makeScenario(db, sampleNetwork("Sunday"), presetNamed("brazil-clt"));
}

export async function commentOn(db: Store, scheduleId: string, text: string) {
  const { id: dutyId } = await db.duty.findFirstOrThrow({ where: { scheduleId } });
  await db.comment.create({ data: { scheduleId, dutyId, text, authorSubject: "a", authorName: "A" } });
}
