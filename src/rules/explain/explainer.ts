import { quoted } from "../../timetable/fault-list.js";
import { InputError } from "../../timetable/input-error.js";
import type { Timetable } from "../../timetable/timetable.js";
import { Day } from "../fast/day.js";
import { DutyEvaluator } from "../fast/duty-evaluator.js";
import { withoutRoundingError } from "../fast/measures.js";
import { Till } from "../money.js";
import type { Rules } from "../rule-set.js";
import {
  type DutyVerdict,
  hasMargin,
  type Measures,
  type PayLine,
  type PayRate,
  type TimelineEvent,
} from "../verdict.js";
import { checksOf, payLinesOf } from "./findings.js";
import { type Reading, readingOf, sum } from "./reading.js";
import { overtimeStart, timelineOf } from "./timeline.js";

export type DutyExplainer = (taskCodes: readonly string[]) => DutyVerdict;

/** Prepares a day once, to explain any number of its duties, legal or not. Tasks may come in any order. */
export function dutyExplainer(timetable: Timetable, rules: Rules, rate?: PayRate | null): DutyExplainer {
  return explainerOf(new Day(timetable, rules), rate);
}

export function explainerOf(day: Day, rate?: PayRate | null): DutyExplainer {
  const evaluator = new DutyEvaluator(day);
  const till = rate ? new Till(rate) : null;
  return (taskCodes) => {
    checkTaskCodes(day, taskCodes);
    const tasks = day.dutyOf(taskCodes);
    evaluator.evaluate(tasks);
    return verdictOf(readingOf(evaluator, tasks), till);
  };
}

function checkTaskCodes(day: Day, taskCodes: readonly string[]): void {
  if (taskCodes.length === 0)
    throw new InputError({ code: "EMPTY_DUTY", message: "A duty needs at least one task." });
  const seen = new Set<string>();
  for (const [index, code] of taskCodes.entries()) {
    const field = [String(index)];
    if (!day.indexOf.has(code)) {
      throw new InputError({
        code: "UNKNOWN_TASK",
        message: `The timetable has no task ${quoted(code)}.`,
        field,
      });
    }
    if (seen.has(code)) {
      throw new InputError({
        code: "REPEATED_TASK",
        message: `The task ${quoted(code)} is listed twice.`,
        field,
      });
    }
    seen.add(code);
  }
}

function verdictOf(reading: Reading, till: Till | null): DutyVerdict {
  const { day, duty, numbers, tasks } = reading;
  const checks = checksOf(reading);
  const brokenRules = [...new Set(checks.filter((check) => !check.passed).map((check) => check.rule))];
  const margins = checks.filter(hasMargin).map((check) => check.margin);
  const timeline = timelineOf(reading);
  const payLines = till ? till.priced(payLinesOf(reading)) : payLinesOf(reading);
  const measures = {
    spreadMinutes: (duty.signOff - duty.signOn) / 60,
    workMinutes: duty.work / 60,
    drivingMinutes: duty.driving / 60,
    paidMinutes: sum(payLines.map((line) => line.paidMinutes)),
    overtimeMinutes: withoutRoundingError(duty.overtime) / 60,
    nightMinutes: duty.night / 60,
    travelMinutes: duty.travel / 60,
    idleMinutes: idleMinutesOf(timeline, payLines),
    vehicleChanges: duty.vehicleChanges,
    splits: duty.splits,
  };
  return {
    taskCodes: tasks.map((task) => task.code),
    legal: brokenRules.length === 0,
    brokenRules,
    marginMinutes: margins.length > 0 ? Math.min(...margins) : null,
    type: day.rules.dutyTypes?.[duty.type]?.name ?? null,
    depot: day.depots[day.depot[numbers[0]]],
    signOn: duty.signOn,
    signOff: duty.signOff,
    overtimeStart: duty.overtime > 0 ? overtimeStart(reading, timeline) : null,
    ...measures,
    cost: costOf(measures, day.rules.preferences) + sum(checks.map((check) => check.wishCost ?? 0)),
    money: till?.total(payLines) ?? null,
    timeline,
    payLines,
    checks,
  };
}

function costOf(duty: Omit<Measures, "cost">, preferences: Rules["preferences"] = {}): number {
  return (
    (preferences.payWeight ?? 1) * duty.paidMinutes +
    (preferences.spreadWeight ?? 0) * duty.spreadMinutes +
    (preferences.travelWeight ?? 0) * duty.travelMinutes +
    (preferences.vehicleChangeMinutes ?? 0) * duty.vehicleChanges +
    (preferences.splitMinutes ?? 0) * duty.splits +
    (preferences.dutyMinutes ?? 0)
  );
}

function idleMinutesOf(timeline: TimelineEvent[], payLines: PayLine[]): number {
  const waits = timeline.filter(({ kind }) => kind === "LAYOVER" || kind === "PAID_BREAK");
  const topUp = payLines.find(({ kind }) => kind === "GUARANTEE")?.paidMinutes ?? 0;
  return sum(waits.map(({ start, end }) => end - start)) / 60 + topUp;
}
