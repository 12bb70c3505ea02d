import type { DutyTypeLimit } from "../audit-report.js";
import { CHECKS, PAY, type RuleName } from "../catalogue.js";
import type { Phrase } from "../define/shapes.js";
import { type Check, type EventKind, hasMargin, type PayKind, type PayLine } from "../verdict.js";
import { EVENTS, LIMIT_SENTENCES, MARGINS } from "./phrases.js";

export type Language = "en" | "pt-BR";

const checkOf = Object.fromEntries(CHECKS.map((check) => [check.name, check]));
const payOf = Object.fromEntries(PAY.map((pay) => [pay.kind, pay]));

export function inLanguage([en, ptBR]: Phrase, language: Language): string {
  return language === "en" ? en : ptBR;
}

export function ruleTitle(rule: RuleName, language: Language = "en"): string {
  return inLanguage(checkOf[rule].title, language);
}

export function eventTitle(kind: EventKind, language: Language = "en"): string {
  return inLanguage(EVENTS[kind], language);
}

export function payKindTitle(kind: PayKind, language: Language = "en"): string {
  return inLanguage(payOf[kind].title, language);
}

export function checkMessage(check: Check, language: Language = "en"): string {
  const written = check.unit === "MINUTES" ? durationText : String;
  const phrase = checkOf[check.rule].sentences[check.kind]({
    actual: written(check.actual),
    limit: written(check.limit),
    none: check.actual === 0,
    passed: check.passed,
    firstTask: check.tasks[0] ?? "",
    lastTask: check.tasks.at(-1) ?? "",
    from: check.places?.[0] ?? "",
    to: check.places?.[1] ?? "",
  });
  const sentence = inLanguage(phrase, language);
  if (!hasMargin(check)) return sentence;
  if (check.margin === 0) return `${sentence} ${inLanguage(MARGINS.exact, language)}`;
  const side = check.passed ? "spare" : check.bound === "AT_MOST" ? "over" : "short";
  // A fraction of a second past a limit must not read as nothing.
  return `${sentence} ${inLanguage(MARGINS[side](durationText(Math.max(Math.abs(check.margin), 1 / 60))), language)}`;
}

export function payLineMessage(line: PayLine, language: Language = "en"): string {
  const phrase = payOf[line.kind].sentence({
    minutes: durationText(line.minutes),
    percent: percentText(line.factor, language),
    paid: durationText(line.paidMinutes),
    tier: line.tier ?? 1,
  });
  return inLanguage(phrase, language);
}

export function dutyTypeLimitMessage(type: string, limit: DutyTypeLimit, language: Language = "en"): string {
  const written = (value: number): string =>
    limit.kind.endsWith("SHARE") ? percentText(value, language) : String(value);
  return inLanguage(LIMIT_SENTENCES[limit.kind](type, written(limit.actual), written(limit.limit)), language);
}

/** As "7 h 20 min" or "52 min 30 s", which reads the same in both languages. */
export function durationText(minutes: number): string {
  const seconds = Math.round(Math.abs(minutes) * 60);
  const parts = [
    [Math.floor(seconds / 3600), "h"],
    [Math.floor(seconds / 60) % 60, "min"],
    [seconds % 60, "s"],
  ].filter(([amount]) => amount !== 0);
  return parts.length === 0 ? "0 min" : `${minutes < 0 ? "-" : ""}${parts.flat().join(" ")}`;
}

function percentText(share: number, language: Language): string {
  return share.toLocaleString(language, { style: "percent", maximumFractionDigits: 2 });
}
