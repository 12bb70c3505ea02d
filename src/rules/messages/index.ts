import { formatTime } from "../../timetable/time-of-day.js";
import type { DutyTypeLimit } from "../audit-report.js";
import { CHECKS, PAY, type RuleName } from "../catalogue.js";
import type { Earning, PayWords } from "../define/part.js";
import type { Phrase } from "../define/shapes.js";
import { secondsOf } from "../fast/measures.js";
import {
  type Check,
  type Comparison,
  type EventKind,
  isInMinutes,
  type PayKind,
  type PayLine,
} from "../verdict.js";
import { EVENTS, LIMIT_SENTENCES, MARGINS, NOTES, UNCOVERED, whose } from "./phrases.js";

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

/** What sentences call tasks and places, given their codes. */
export interface Names {
  task(code: string): string;
  place(code: string): string;
}

const BY_CODE: Names = { task: String, place: String };

export function checkMessage(check: Check, language: Language = "en", names: Names = BY_CODE): string {
  const written = check.unit === "MINUTES" ? durationText : String;
  const named = (code: string | undefined, as: keyof Names): string =>
    code === undefined ? "" : names[as](code);
  const [opens, closes] = (check.window ?? [0, 0]).map((time) => formatTime(time));
  const finding = checkOf[check.rule].sentences[check.kind]({
    actual: written(check.actual),
    limit: written(check.limit),
    none: check.actual === 0,
    actualTime: formatTime(secondsOf(check.actual)),
    limitTime: formatTime(secondsOf(check.limit)),
    opens,
    closes,
    passed: check.margin >= 0,
    firstTask: named(check.tasks[0], "task"),
    lastTask: named(check.tasks.at(-1), "task"),
    from: named(check.places?.[0], "place"),
    to: named(check.places?.[1], "place"),
  });
  const phrases = [finding, ...(isInMinutes(check) ? [marginPhrase(check)] : [])];
  if (check.lengthening) phrases.push(NOTES.lengthened(durationText(check.lengthening)));
  if (check.lacksFacilities !== undefined)
    phrases.push(NOTES.lacksFacilities(names.place(check.lacksFacilities)));
  if (check.wishCost !== undefined && check.margin < 0)
    phrases.push(check.passed ? NOTES.missedWish(durationText(check.wishCost)) : NOTES.overbent);
  return phrases.map((phrase) => inLanguage(phrase, language)).join(" ");
}

export function marginPhrase({ margin, bound }: Comparison): Phrase {
  if (margin === 0) return MARGINS.exact;
  const side = margin > 0 ? "spare" : bound === "AT_MOST" ? "over" : "short";
  // A fraction of a second past a limit must not read as nothing.
  return MARGINS[side](durationText(Math.max(Math.abs(margin), 1 / 60)));
}

export function payWords(
  line: Omit<Earning, "tier" | "name">,
  language: Language,
): Omit<PayWords, "tier" | "name"> {
  return {
    minutes: durationText(line.minutes),
    percent: percentText(line.factor, language),
    paid: durationText(line.paidMinutes),
  };
}

export function payLineMessage(line: PayLine, language: Language = "en"): string {
  const words = { ...payWords(line, language), tier: line.tier ?? 1, name: line.name ?? "" };
  return inLanguage(payOf[line.kind].sentence(words), language);
}

export function dutyTypeLimitMessage(type: string, limit: DutyTypeLimit, language: Language = "en"): string {
  const written = (value: number): string =>
    limit.kind.endsWith("SHARE")
      ? percentText(value, language)
      : limit.kind.includes("MEAN")
        ? durationText(value)
        : String(value);
  return inLanguage(
    LIMIT_SENTENCES[limit.kind](
      whose(type, limit.ofGroup ?? false),
      written(limit.actual),
      written(limit.limit),
    ),
    language,
  );
}

/** What would have to give for an uncovered task to be covered. */
export function obstaclesMessage(
  { obstacles, isProven }: { obstacles: { rule: RuleName; giveMinutes: number | null }[]; isProven: boolean },
  language: Language = "en",
): string {
  const gives = obstacles.map(({ rule, giveMinutes }) =>
    UNCOVERED.gives(checkOf[rule].title, giveMinutes === null ? null : durationText(Math.ceil(giveMinutes))),
  );
  return [
    gives.length > 0 ? UNCOVERED.couldBeCovered(gives) : UNCOVERED.noWay,
    ...(isProven ? [UNCOVERED.proven] : []),
  ]
    .map((phrase) => inLanguage(phrase, language))
    .join(" ");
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
