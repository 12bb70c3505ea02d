import type { Roster, RosterScenario } from "../../db/generated/client.js";
import { checkLimit } from "../../limits.js";
import type { RosterTotals } from "../../roster/audit-report.js";
import { compareRosters, type RosterSaving } from "../../roster/compare-rosters.js";
import { InputError } from "../../timetable/input-error.js";
import { quoted, say, type Worded, worded } from "../../timetable/phrase.js";
import {
  describeRuleChanges,
  type RosterRuleSets,
  rosterRuleDifferences,
} from "../comparisons/rule-differences.js";
import { notFound, type Store } from "../store.js";
import { flawedDays } from "./flawed-days.js";
import { rosterTotalsOf } from "./store-roster.js";

/** A roster scenario with its current roster. */
export type RosterSide = RosterScenario & {
  roster: Roster;
  /** The same for two whose duties, however they are cut, hold the same trips. */
  work: string;
  ruleSets: RosterRuleSets;
  weekWarnings: RosterWarning[];
};

export interface RosterWarning extends Worded {
  code:
    | "DIFFERENT_WORK"
    | "DIFFERENT_RULES"
    | "VIOLATIONS"
    | "UNCOVERED_DUTIES"
    | "FLAWED_DAYS"
    | "MIXED_CURRENCIES"
    | "DIFFERENT_RATES";
}

export interface RosterComparison {
  baseline: RosterSide;
  candidate: RosterSide;
  baselineTotals: RosterTotals;
  candidateTotals: RosterTotals;
  perWeek: RosterSaving;
  warnings: RosterWarning[];
}

/** Reads scenarios at once. The function it returns throws NOT_FOUND or NO_ROSTER at the path it is given. */
export async function loadRosterSides(
  store: Store,
  ids: string[],
): Promise<(id: string, field: string[]) => RosterSide> {
  const select = {
    weekday: true,
    scenario: { select: { timetable: { select: { workDigest: true } } } },
    schedule: { select: { totals: true, ruleSet: true } },
  };
  const scenarios = await store.rosterScenario.findMany({
    where: { id: { in: ids } },
    include: {
      roster: true,
      ruleSet: true,
      week: { select: { name: true, days: { select, orderBy: { weekday: "asc" } } } },
    },
  });
  const byId = new Map(scenarios.map((scenario) => [scenario.id, scenario]));
  return (id, field) => {
    const scenario = byId.get(id);
    if (!scenario) throw notFound("roster scenario", id, field);
    const { roster, week, weekId, depot } = scenario;
    const days = week.days.map((day) => [day.weekday, day.scenario.timetable.workDigest]);
    const work = JSON.stringify([depot, days.length > 0 ? days : weekId]);
    const weekWarnings = flawedDays(
      week.name,
      week.days.map((day) => day.schedule),
    );
    const ruleSets = {
      own: scenario.ruleSet,
      days: new Map(
        week.days.flatMap(({ weekday, schedule }) => (schedule ? [[weekday, schedule.ruleSet]] : [])),
      ),
    };
    if (roster) return { ...scenario, roster, work, ruleSets, weekWarnings };
    const message = `The roster scenario ${quoted(scenario.name)} has no roster yet. Start a run or import one.`;
    throw new InputError({ code: "NO_ROSTER", message, field });
  };
}

function* flawsOf(side: RosterSide): Generator<RosterWarning> {
  const { violationCount, uncoveredDutyCount } = rosterTotalsOf(side.roster);
  const name = quoted(side.name);
  if (violationCount > 0) {
    const text = say(
      "{name} has {count|# violation|# violations}, so its cost is not that of a legal roster.",
      "{name} tem {count|# infração|# infrações}; seu custo não é o de uma escala regular.",
      { name, count: violationCount },
    );
    yield { code: "VIOLATIONS", ...worded(text) };
  }
  if (uncoveredDutyCount > 0) {
    const text = say(
      "{name} leaves {count|# duty|# duties} uncovered, which nobody is paid for.",
      "{name} deixa {count|# jornada descoberta|# jornadas descobertas}, sem pagar ninguém por isso.",
      { name, count: uncoveredDutyCount },
    );
    yield { code: "UNCOVERED_DUTIES", ...worded(text) };
  }
}

function* differencesOf(baseline: RosterSide, candidate: RosterSide): Generator<RosterWarning> {
  const names = { one: quoted(baseline.name), other: quoted(candidate.name) };
  if (baseline.work !== candidate.work) {
    const text = say(
      "{one} and {other} do not come from the same timetables or duty table, so their work may differ.",
      "{one} e {other} não vêm dos mesmos quadros de horários ou da mesma tabela de jornadas; o trabalho pode ser outro.",
      names,
    );
    yield { code: "DIFFERENT_WORK", ...worded(text) };
  }
  const changes = rosterRuleDifferences(baseline.ruleSets, candidate.ruleSets);
  if (changes.length > 0) {
    const text = say(
      "{one} and {other} are under different rules, so part of the difference comes from those: {changes}.",
      "{one} e {other} seguem regras diferentes; parte da diferença vem delas: {changes}.",
      { ...names, changes: describeRuleChanges(changes) },
    );
    yield { code: "DIFFERENT_RULES", ...worded(text) };
  }
  if (baseline.hourlyRate === null || candidate.hourlyRate === null) return;
  const terms = (side: RosterSide): string =>
    [side.hourlyRate, side.driverCost ?? 0, side.employerChargesPercent ?? 0, side.sparePercent].join();
  if (baseline.currency !== candidate.currency) {
    const text = say(
      "{one} and {other} are paid in different currencies, so money is not compared.",
      "{one} e {other} são pagos em moedas diferentes; os valores não são comparados.",
      names,
    );
    yield { code: "MIXED_CURRENCIES", ...worded(text) };
  } else if (terms(baseline) !== terms(candidate)) {
    const text = say(
      "{one} and {other} differ in rate, costs or spare drivers, so part of the difference comes from that.",
      "{one} e {other} diferem em valor da hora, custos ou reservas; parte da diferença vem disso.",
      names,
    );
    yield { code: "DIFFERENT_RATES", ...worded(text) };
  }
}

export function compareRosterSides(baseline: RosterSide, candidate: RosterSide): RosterComparison {
  const [baselineTotals, candidateTotals] = [baseline.roster, candidate.roster].map(rosterTotalsOf);
  const saved = compareRosters(baselineTotals, candidateTotals);
  return {
    ...{ baseline, candidate, baselineTotals, candidateTotals },
    perWeek: baseline.currency === candidate.currency ? saved : { ...saved, money: null, totalMoney: null },
    warnings: [
      ...flawsOf(baseline),
      ...flawsOf(candidate),
      ...baseline.weekWarnings,
      ...(baseline.weekId === candidate.weekId ? [] : candidate.weekWarnings),
      ...differencesOf(baseline, candidate),
    ],
  };
}

/** Each candidate's current roster against the baseline's, from stored totals alone. */
export async function compareRosterScenarios(
  store: Store,
  baselineId: string,
  candidateIds: string[],
): Promise<RosterComparison[]> {
  checkLimit("pageSize", candidateIds.length, "candidates in a comparison", ["candidateIds"]);
  const side = await loadRosterSides(store, [baselineId, ...candidateIds]);
  const baseline = side(baselineId, ["baselineId"]);
  return candidateIds.map((id, index) =>
    compareRosterSides(baseline, side(id, ["candidateIds", String(index)])),
  );
}
