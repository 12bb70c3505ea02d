import { Decimal } from "decimal.js";
import { expect, test } from "vitest";
import { CHECKS } from "../../src/rules/catalogue.js";
import { dutyExplainer } from "../../src/rules/explain/explainer.js";
import { DutyEvaluator } from "../../src/rules/fast/duty-evaluator.js";
import { checkMessage, payLineMessage } from "../../src/rules/messages/index.js";
import { presets } from "../../src/rules/presets/index.js";
import { namesOfRules, RULE_NAMES } from "../../src/rules/rule-names.js";
import { EVENT_KINDS, PAY_KINDS, type TimelineEvent } from "../../src/rules/verdict.js";
import { Model } from "../../src/solver/model.js";
import { randomDay, randomDuty, randomRules } from "../support/random-rules.js";

const HOURLY_RATE = "23.4567";
const ruleSets = [...Array.from({ length: 700 }, (_, seed) => randomRules(seed)), ...Object.values(presets)];

const samples = ruleSets.flatMap((rules, seed) => {
  const timetable = randomDay(seed, 24);
  const model = new Model({ timetable, rules });
  const { day } = model;
  const explain = dutyExplainer(timetable, rules, { hourlyRate: HOURLY_RATE });
  return Array.from({ length: 16 }, (_, draw) => {
    const codes = randomDuty(1000 * seed + draw, timetable);
    const fast = new DutyEvaluator(day);
    const legalCost = model.costOf(day.dutyOf(codes));
    fast.evaluate(day.dutyOf(codes));
    return { name: `seed ${seed}: ${codes}`, day, fast, legalCost, verdict: explain(codes) };
  });
});

type Sample = (typeof samples)[number];

const failing = (holds: (sample: Sample) => boolean, among = samples) =>
  among
    .filter((sample) => !holds(sample))
    .slice(0, 5)
    .map(({ name }) => name);
const near = (a: number, b: number) => Math.abs(a - b) < 1e-6;
const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);
const minutesOf = (events: TimelineEvent[]) => total(events.map(({ start, end }) => end - start)) / 60;
const isWork = ({ kind }: TimelineEvent) => kind !== "SPLIT" && kind !== "UNPAID_BREAK";
const withoutOverlap = samples.filter(({ verdict }) => !verdict.brokenRules.includes("OVERLAP"));

test("the samples reach every rule, check, event and pay line, and many are legal", () => {
  const verdicts = samples.map(({ verdict }) => verdict);
  const kinds = (part: "checks" | "timeline" | "payLines") =>
    new Set(verdicts.flatMap((verdict) => verdict[part].map(({ kind }) => kind as string)));
  expect(new Set(verdicts.flatMap((verdict) => verdict.brokenRules))).toEqual(new Set(RULE_NAMES));
  expect(kinds("checks")).toEqual(new Set(CHECKS.flatMap(({ sentences }) => Object.keys(sentences))));
  expect(kinds("timeline")).toEqual(new Set(EVENT_KINDS));
  expect(kinds("payLines")).toEqual(new Set(PAY_KINDS));
  expect(verdicts.filter((verdict) => verdict.legal).length).toBeGreaterThan(samples.length / 6);
});

test("the checks that fail are the rules that the solver finds broken", () => {
  expect(
    failing(
      ({ fast, verdict }) =>
        `${namesOfRules(fast.broken)}` ===
        `${[...new Set(verdict.checks.filter(({ margin }) => margin < 0).map(({ rule }) => rule))]}`,
    ),
  ).toEqual([]);
  expect(
    failing(({ legalCost, verdict }) =>
      verdict.legal ? near(legalCost, verdict.cost) : legalCost === Infinity,
    ),
  ).toEqual([]);
});

test("the pay lines come to what the solver pays, and with the preferences to its cost", () => {
  expect(failing(({ fast, verdict }) => near(fast.paid / 60, verdict.paidMinutes))).toEqual([]);
  expect(
    failing(({ fast, verdict }) =>
      near(fast.cost + total(verdict.checks.map((check) => check.wishCost ?? 0)), verdict.cost),
    ),
  ).toEqual([]);
});

test("pay lines add up exactly, and money is rounded once", () => {
  const addsUp = ({ verdict: { payLines, paidMinutes, money } }: Sample) =>
    total(payLines.map((line) => line.paidMinutes)) === paidMinutes &&
    payLines.every((line) => near(line.minutes * line.factor, line.paidMinutes) && Number(line.money) >= 0) &&
    Decimal.sum(...payLines.map((line) => line.money as string)).toFixed(2) === money &&
    Math.abs(Number(money) - (paidMinutes * Number(HOURLY_RATE)) / 60) <= 0.005 + 1e-9;
  expect(failing(addsUp)).toEqual([]);
});

test("the timeline has no holes, and shows the clocks that the solver measured", () => {
  const unbroken = ({ verdict: { timeline, signOn, signOff } }: Sample) =>
    timeline.every((event, index) => event.start === (timeline[index - 1]?.end ?? signOn)) &&
    timeline.at(-1)?.end === signOff;
  expect(failing(unbroken, withoutOverlap)).toEqual([]);
  const showsClocks = ({ day, verdict }: Sample) => {
    const work = verdict.timeline.filter(isWork);
    const only = (kind: string) => work.filter((event) => event.kind === kind);
    return (
      near(minutesOf(work), verdict.workMinutes) &&
      near(minutesOf(only("DRIVE")), verdict.drivingMinutes) &&
      (verdict.brokenRules.includes("TRAVEL") || near(minutesOf(only("TRAVEL")), verdict.travelMinutes)) &&
      near(total(work.map(({ start, end }) => day.night.between(start, end))) / 60, verdict.nightMinutes) &&
      verdict.overtimeMinutes > 0 === (verdict.overtimeStart !== null)
    );
  };
  expect(failing(showsClocks, withoutOverlap)).toEqual([]);
});

test("a verdict survives JSON, and every part of it reads as a sentence in both languages", () => {
  const some = samples.filter((_, index) => index % 8 === 0);
  for (const { verdict } of some.slice(0, 300)) expect(JSON.parse(JSON.stringify(verdict))).toEqual(verdict);
  const reads = ({ verdict }: Sample) =>
    (["en", "pt-BR"] as const).every((language) =>
      [
        ...verdict.checks.map((check) => checkMessage(check, language)),
        ...verdict.payLines.map((line) => payLineMessage(line, language)),
      ].every((text) => text.endsWith(".") && !/undefined|NaN|Infinity| {2}| [.,;]/.test(text)),
    );
  expect(failing(reads, some)).toEqual([]);
});
