import type { Phrase } from "../define/shapes.js";
import { durationText, inLanguage, type Language, marginPhrase, payWords } from "../messages/index.js";
import { LINE_PAY, ROSTER_CHECKS } from "./catalogue.js";
import type { WordedGauge } from "./define.js";
import type { LineCheck, LinePay, LinePayKind, RosterRuleName } from "./verdict.js";

export const WEEKDAYS: Phrase[] = [
  ["Monday", "segunda-feira"],
  ["Tuesday", "terça-feira"],
  ["Wednesday", "quarta-feira"],
  ["Thursday", "quinta-feira"],
  ["Friday", "sexta-feira"],
  ["Saturday", "sábado"],
  ["Sunday", "domingo"],
];

const checkOf = Object.fromEntries(ROSTER_CHECKS.map((check) => [check.name, check]));
const payOf = Object.fromEntries(LINE_PAY.map((pay) => [pay.kind, pay]));

export function weekdayName(day: number, language: Language = "en"): string {
  return inLanguage(WEEKDAYS[day % 7], language);
}

function dayName(day: number, language: Language): string {
  const name = weekdayName(day, language);
  if (day < 7) return name;
  const week = Math.floor(day / 7) + 1;
  const later: Phrase =
    week === 2
      ? [`the next ${name}`, `${name} seguinte`]
      : [`${name} of week ${week}`, `${name} da ${week}ª semana`];
  return inLanguage(later, language);
}

export function rosterRuleTitle(rule: RosterRuleName, language: Language = "en"): string {
  return inLanguage(checkOf[rule].owner.label, language);
}

export function linePayTitle(kind: LinePayKind, language: Language = "en"): string {
  return inLanguage(payOf[kind].title, language);
}

/** A check of real dates has `from` and `to`, and its sentence names those. */
export function lineCheckMessage(
  check: LineCheck & { from?: string; to?: string },
  language: Language = "en",
): string {
  const written = check.unit === "MINUTES" ? durationText : String;
  const { sentence } = checkOf[check.rule].gauges.find(({ kind }) => kind === check.kind) as WordedGauge;
  const days = check.lastDay - check.firstDay + 1;
  const phrase = sentence({
    actual: written(check.actual),
    limit: written(check.limit),
    from: check.from ?? dayName(check.firstDay, language),
    to: check.to ?? dayName(check.lastDay, language),
    days,
    weeks: Math.ceil(days / 7),
    subject: check.subject ?? "",
  });
  const text = inLanguage(phrase, language);
  return check.unit === "MINUTES" ? `${text} ${inLanguage(marginPhrase(check), language)}` : text;
}

export function linePayMessage(line: LinePay, language: Language = "en"): string {
  return inLanguage(payOf[line.kind].sentence(payWords(line, language)), language);
}
