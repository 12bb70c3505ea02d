// What one roster saves over another in a period. A roster pays by the week, so a date counts as a seventh of one.
import { Decimal } from "decimal.js";
import { type DateRange, datesIn } from "../../calendar/dates.js";
import type { RosterSaving } from "../../roster/compare-rosters.js";
import { groupBy } from "../../timetable/collections.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted } from "../../timetable/phrase.js";
import { WEEKDAYS } from "../../weekdays.js";
import { placesOf } from "../costs.js";
import {
  compareRosterSides,
  loadRosterSides,
  type RosterComparison,
  type RosterSide,
} from "../rosters/compare.js";
import { findRosterScenario } from "../rosters/current-roster.js";
import { isApproved } from "../sign-off/sign-off.js";
import type { Store } from "../store.js";
import type { SavingsSettings } from "./day-types.js";

export interface RosterSavings {
  comparison: RosterComparison;
  dayCount: number;
  total: RosterSaving;
  months: { month: string; dayCount: number; saving: RosterSaving }[];
  isSaving: boolean;
  reliable: boolean;
}

const KEYS = ["baselineRosterScenarioId", "candidateRosterScenarioId"] as const;
const Exact = Decimal.clone({ precision: 50, rounding: Decimal.ROUND_HALF_UP });

/** For the days that follow `before` others. Money is rounded as a running total, so that months add up. */
function savingOver(perWeek: RosterSaving, days: number, before = 0): RosterSaving {
  const minutes = (weekly: number): number => (weekly * days) / WEEKDAYS.length;
  const money = (weekly: string | null): string | null => {
    if (weekly === null) return null;
    const places = placesOf(weekly);
    const upTo = (count: number): Decimal =>
      new Exact(weekly).times(count).dividedBy(WEEKDAYS.length).toDecimalPlaces(places);
    return upTo(before + days)
      .minus(upTo(before))
      .toFixed(places);
  };
  return {
    ...perWeek,
    paidMinutes: minutes(perWeek.paidMinutes),
    dailyOvertimeMinutes: minutes(perWeek.dailyOvertimeMinutes),
    weeklyOvertimeMinutes: minutes(perWeek.weeklyOvertimeMinutes),
    guaranteeMinutes: minutes(perWeek.guaranteeMinutes),
    money: money(perWeek.money),
    totalMoney: money(perWeek.totalMoney),
  };
}

/** Null if the settings name no rosters. */
function pairOf(settings: SavingsSettings): string[] | null {
  const ids = KEYS.flatMap((key) => settings[key] ?? []);
  if (ids.length !== 1) return ids.length === 0 ? null : ids;
  const message = `${KEYS.join(" and ")} go together: give both or neither.`;
  throw new InputError({
    code: "MISSING_VALUE",
    message,
    field: KEYS.filter((key) => settings[key] == null),
  });
}

/** For a plan, whose roster scenarios need no roster yet. */
export async function checkRosterPair(store: Store, settings: SavingsSettings): Promise<void> {
  for (const [index, id] of pairOf(settings)?.entries() ?? [])
    await findRosterScenario(store, id, [KEYS[index]]);
}

async function originOf(store: Store, { roster }: RosterSide): Promise<string> {
  let { origin, parentId } = roster;
  while (origin === "COPIED" && parentId !== null) {
    ({ origin, parentId } = await store.roster.findUniqueOrThrow({ where: { id: parentId } }));
  }
  return origin;
}

export async function rosterSavings(
  store: Store,
  request: DateRange & SavingsSettings,
): Promise<RosterSavings | null> {
  const ids = pairOf(request);
  if (!ids) return null;
  const sideAt = await loadRosterSides(store, ids);
  const [baseline, candidate] = ids.map((id, index) => sideAt(id, [KEYS[index]]));
  const origin = await originOf(store, baseline);
  const baselineApproved = await isApproved(store, baseline.roster.id);
  if (request.approvedOnly) {
    const allowed = [baselineApproved || origin === "IMPORTED", await isApproved(store, candidate.roster.id)];
    const index = allowed.indexOf(false);
    if (index >= 0) {
      const message = `The current roster of ${quoted([baseline, candidate][index].name)} is not approved, and only approved ones are to be counted.`;
      throw new InputError({ code: "NOT_APPROVED", message, field: [KEYS[index]] });
    }
  }
  const comparison = compareRosterSides(baseline, candidate);
  const dates = datesIn(request);
  return {
    comparison,
    dayCount: dates.length,
    total: savingOver(comparison.perWeek, dates.length),
    months: [...groupBy(dates, (date) => date.slice(0, 7))].map(([month, days]) => ({
      month,
      dayCount: days.length,
      saving: savingOver(comparison.perWeek, days.length, dates.indexOf(days[0])),
    })),
    isSaving: baselineApproved || origin === "IMPORTED" || origin === "EDITED",
    reliable: comparison.warnings.every(
      ({ code }) => code === "DIFFERENT_RATES" || code === "MIXED_CURRENCIES",
    ),
  };
}
