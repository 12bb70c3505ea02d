import type { DutyTypeLimit } from "../audit-report.js";
import type { RuleName } from "../rule-names.js";
import { type Check, type EventKind, hasMargin, type PayKind, type PayLine } from "../verdict.js";
import { en } from "./en.js";
import type { Phrasebook } from "./phrasebook.js";
import { ptBR } from "./pt-br.js";

export type Language = "en" | "pt-BR";

const PHRASEBOOKS: Record<Language, Phrasebook> = { en, "pt-BR": ptBR };

export function ruleTitle(rule: RuleName, language: Language = "en"): string {
  return PHRASEBOOKS[language].rules[rule];
}

export function eventTitle(kind: EventKind, language: Language = "en"): string {
  return PHRASEBOOKS[language].events[kind];
}

export function payKindTitle(kind: PayKind, language: Language = "en"): string {
  return PHRASEBOOKS[language].payKinds[kind];
}

export function checkMessage(check: Check, language: Language = "en"): string {
  const { checks, margins } = PHRASEBOOKS[language];
  const written = check.unit === "MINUTES" ? durationText : String;
  const sentence = checks[check.kind]({
    actual: written(check.actual),
    limit: written(check.limit),
    none: check.actual === 0,
    passed: check.passed,
    firstTask: check.tasks[0] ?? "",
    lastTask: check.tasks.at(-1) ?? "",
    from: check.places?.[0] ?? "",
    to: check.places?.[1] ?? "",
  });
  if (!hasMargin(check)) return sentence;
  if (check.margin === 0) return `${sentence} ${margins.exact}`;
  const side = check.passed ? "spare" : check.bound === "AT_MOST" ? "over" : "short";
  // A fraction of a second past a limit must not read as nothing.
  return `${sentence} ${margins[side](durationText(Math.max(Math.abs(check.margin), 1 / 60)))}`;
}

export function payLineMessage(line: PayLine, language: Language = "en"): string {
  return PHRASEBOOKS[language].payLines[line.kind]({
    minutes: durationText(line.minutes),
    percent: percentText(line.factor, language),
    paid: durationText(line.paidMinutes),
    tier: line.tier ?? 1,
  });
}

export function dutyTypeLimitMessage(type: string, limit: DutyTypeLimit, language: Language = "en"): string {
  const written = (value: number): string =>
    limit.kind.endsWith("SHARE") ? percentText(value, language) : String(value);
  return PHRASEBOOKS[language].dutyTypeLimits[limit.kind](type, written(limit.actual), written(limit.limit));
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
