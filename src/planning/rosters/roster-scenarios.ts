import { Decimal } from "decimal.js";
import type { RosterScenario } from "../../db/generated/client.js";
import { checkLimit } from "../../limits.js";
import { depotsOf } from "../../roster/week.js";
import { ACTIVE_STATUSES } from "../../runs/run-events.js";
import { FaultList, quoted } from "../../timetable/fault-list.js";
import { firstFew } from "../../timetable/phrase.js";
import { deleteUnlessUsed } from "../deletion.js";
import { checkedName, nameWithSuffix } from "../names.js";
import { type NameFilter, type Page, type PageRequest, pageOfTable, whereNamed } from "../paging.js";
import { findRuleSet } from "../rule-sets.js";
import { checkedRate, MAX_AMOUNT, RATE_DECIMALS } from "../scenarios/scenario-settings.js";
import { asJson, atomically, type Store, writeHeavily } from "../store.js";
import { findRosterScenario, lockRosterScenario, pinsOf, setCurrentRoster } from "./current-roster.js";
import { daysOfWeeks, weekIfReady } from "./load-week.js";
import { loadLines, storeRoster } from "./store-roster.js";
import { findWeek } from "./weeks.js";

export interface RosterSettings {
  rotating?: boolean | null;
  lineCount?: number | null;
  depot?: string | null;
  hourlyRate?: string | null;
  currency?: string | null;
  employerChargesPercent?: string | null;
  driverCost?: string | null;
  sparePercent?: number | null;
}

export interface NewRosterScenario extends RosterSettings {
  name: string;
  weekId: string;
  ruleSetId: string;
  createdBy: string;
}

/** An absent field is taken from the original, and null clears it. */
export interface RosterScenarioCopy extends RosterSettings {
  id: string;
  name?: string | null;
  weekId?: string | null;
  ruleSetId?: string | null;
  /** Absent: true. */
  withRoster?: boolean | null;
  createdBy: string;
}

const MAX_SPARE_PERCENT = 100;

async function checkSettings(store: Store, input: NewRosterScenario): Promise<void> {
  const { weekId, lineCount, depot, driverCost, hourlyRate, sparePercent } = input;
  const faults = new FaultList();
  if (lineCount != null && !(Number.isInteger(lineCount) && lineCount >= 1)) {
    faults.add("OUT_OF_RANGE", `lineCount must be a whole number from 1; it is ${lineCount}.`, ["lineCount"]);
  }
  if (sparePercent != null && !(sparePercent >= 0 && sparePercent <= MAX_SPARE_PERCENT)) {
    const message = `sparePercent runs from 0 to ${MAX_SPARE_PERCENT}; it is ${sparePercent}.`;
    faults.add("OUT_OF_RANGE", message, ["sparePercent"]);
  }
  const cost = driverCost == null ? null : new Decimal(driverCost);
  if (cost && (cost.lt(0) || cost.gt(MAX_AMOUNT) || cost.decimalPlaces() > RATE_DECIMALS)) {
    const message = `The cost of a driver runs from 0 to ${MAX_AMOUNT}, with at most ${RATE_DECIMALS} decimals; this one is ${driverCost}.`;
    faults.add("OUT_OF_RANGE", message, ["driverCost"]);
  } else if (cost && hourlyRate == null) {
    faults.add("MISSING_VALUE", "driverCost needs an hourly rate.", ["driverCost"]);
  }
  if (depot != null) {
    const week = await weekIfReady(store, weekId, await daysOfWeeks(store, [weekId]));
    const depots = week
      ? depotsOf(week).filter((each) => each !== null)
      : await depotsOfBlocks(store, weekId);
    if (!depots.includes(depot)) {
      const known =
        depots.length > 0 ? `Its depots are ${firstFew(depots.map(quoted)).en}.` : "It has no depots.";
      faults.add("UNKNOWN_DEPOT", `No duty of the week is at ${quoted(depot)}. ${known}`, ["depot"]);
    }
  }
  faults.throwIfAny();
  checkLimit("linesPerRoster", lineCount ?? 0, "lines in a roster", ["lineCount"]);
}

/** For a week whose duties are still being solved. */
async function depotsOfBlocks(store: Store, weekId: string): Promise<string[]> {
  const where = { timetable: { scenarios: { some: { weekDays: { some: { weekId } } } } } };
  return (await store.block.groupBy({ by: ["depot"], where })).flatMap(({ depot }) => depot ?? []);
}

export async function createRosterScenario(store: Store, input: NewRosterScenario): Promise<RosterScenario> {
  const { weekId, ruleSetId, lineCount, depot, driverCost, createdBy } = input;
  const name = checkedName(input.name);
  const { hourlyRate, currency, employerChargesPercent } = checkedRate(input);
  const { sample } = await findWeek(store, weekId);
  await findRuleSet(store, ruleSetId, ["ruleSetId"]);
  await checkSettings(store, input);
  return store.rosterScenario.create({
    data: {
      ...{ name, weekId, ruleSetId, lineCount, depot, sample, createdBy },
      ...{ hourlyRate, currency, employerChargesPercent, driverCost },
      rotating: input.rotating ?? false,
      sparePercent: input.sparePercent ?? 0,
    },
  });
}

function settingsOver(original: RosterScenario, changes: RosterSettings): RosterSettings {
  // The other costs mean nothing without the rate.
  const paid = changes.hourlyRate !== null;
  const kept: Required<RosterSettings> = {
    rotating: original.rotating,
    lineCount: original.lineCount,
    depot: original.depot,
    hourlyRate: original.hourlyRate?.toFixed() ?? null,
    currency: original.currency,
    employerChargesPercent: (paid && original.employerChargesPercent?.toFixed()) || null,
    driverCost: (paid && original.driverCost?.toFixed()) || null,
    sparePercent: original.sparePercent,
  };
  const keys = Object.keys(kept) as (keyof RosterSettings)[];
  return Object.fromEntries(keys.map((key) => [key, changes[key] === undefined ? kept[key] : changes[key]]));
}

/** Pins and lines name one week's duties, so a copy for other work takes neither. */
export function copyRosterScenario(store: Store, input: RosterScenarioCopy): Promise<RosterScenario> {
  const { createdBy } = input;
  return writeHeavily(store, async (transaction) => {
    const original = await findRosterScenario(transaction, input.id, ["id"]);
    const made = await createRosterScenario(transaction, {
      ...settingsOver(original, input),
      name: input.name ?? nameWithSuffix(original.name, " (copy)"),
      weekId: input.weekId ?? original.weekId,
      ruleSetId: input.ruleSetId ?? original.ruleSetId,
      createdBy,
    });
    if (made.weekId !== original.weekId || made.depot !== original.depot) return made;
    const copy = await transaction.rosterScenario.update({
      where: { id: made.id },
      data: { pins: asJson(pinsOf(original)) },
    });
    const parentId = original.rosterId;
    if (parentId === null || input.withRoster === false) return copy;
    const lines = await loadLines(transaction, parentId);
    const roster = await storeRoster(transaction, copy, { lines, origin: "COPIED", parentId, createdBy });
    return setCurrentRoster(transaction, copy.id, roster.id);
  });
}

export function listRosterScenarios(
  store: Store,
  request: NameFilter & PageRequest & { weekId?: string | null },
): Promise<Page<RosterScenario>> {
  const where = { ...whereNamed(request), weekId: request.weekId ?? undefined };
  return pageOfTable(store.rosterScenario, where, request);
}

/** Deletes a roster scenario with its runs and rosters. */
export function deleteRosterScenario(store: Store, id: string): Promise<string> {
  return atomically(store, async (transaction) => {
    await transaction.$executeRaw`select from roster_scenarios where id = ${id} for update`;
    const { name } = await lockRosterScenario(transaction, id, ["id"]);
    const [own, ownRuns] = [{ scenarioId: id }, { rosterScenarioId: id }];
    const uses = {
      "unfinished runs": await transaction.run.count({
        where: { ...ownRuns, status: { in: ACTIVE_STATUSES } },
      }),
      "sign-offs": await transaction.signOff.count({ where: { roster: own } }),
      "savings plans": await transaction.savingsPlan.count({
        where: { OR: [{ baselineRosterScenarioId: id }, { candidateRosterScenarioId: id }] },
      }),
      sweeps: await transaction.rosterSweep.count({
        where: { OR: [{ baseScenarioId: id }, { scenarios: { some: { id } } }] },
      }),
    };
    await deleteUnlessUsed(`The roster scenario ${quoted(name)}`, uses, async () => {
      // A scenario, its runs and its rosters point at each other, so the links go first.
      await transaction.rosterScenario.update({ where: { id }, data: { rosterId: null } });
      await transaction.run.updateMany({ where: ownRuns, data: { rosterId: null, startRosterId: null } });
      await transaction.roster.updateMany({ where: { parent: own }, data: { parentId: null } });
      await transaction.roster.deleteMany({ where: own });
      await transaction.rosterScenario.delete({ where: { id } });
    });
    return id;
  });
}
