// Why the difference between two sides may not be a saving.
import type { RuleChange } from "../../rules/diff.js";
import { firstFew, joined, type Phrase, quoted, say, type Worded, worded } from "../../timetable/phrase.js";
import { totalsOf } from "../schedules/store-schedule.js";
import { describeRuleChanges } from "./rule-differences.js";
import type { Side } from "./sides.js";

const UNRELIABLE = [
  "DIFFERENT_WORK",
  "DIFFERENT_RULES",
  "VIOLATIONS",
  "UNCOVERED_TASKS",
  "UNMET_LIMITS",
] as const;

export interface ComparisonWarning extends Worded {
  code: (typeof UNRELIABLE)[number] | "MIXED_CURRENCIES" | "DIFFERENT_RATES";
}

export function isReliable(warnings: { code: string }[]): boolean {
  return !warnings.some(({ code }) => UNRELIABLE.some((doubt) => doubt === code));
}

const warning = (code: ComparisonWarning["code"], text: Phrase): ComparisonWarning => ({
  code,
  ...worded(text),
});

function warningsOfSide(role: Phrase, { name, schedule, unmetLimits }: Side): ComparisonWarning[] {
  const { violationCount, uncoveredTaskCount } = totalsOf(schedule);
  const subject = joined([role, `${quoted(name)},`], ", ");
  const warnings: ComparisonWarning[] = [];
  if (violationCount > 0) {
    const text = say(
      "{subject} has violations ({violationCount}), so its cost is not that of a legal schedule.",
      "{subject} tem violações ({violationCount}), e o seu custo não é o de uma escala conforme.",
      { subject, violationCount },
    );
    warnings.push(warning("VIOLATIONS", text));
  }
  if (uncoveredTaskCount > 0) {
    const text = say(
      "{subject} leaves tasks uncovered ({uncoveredTaskCount}), and pays nobody for them.",
      "{subject} deixa tarefas descobertas ({uncoveredTaskCount}) e não paga ninguém por elas.",
      { subject, uncoveredTaskCount },
    );
    warnings.push(warning("UNCOVERED_TASKS", text));
  }
  if (unmetLimits.length > 0) {
    const text = say(
      "{subject} does not meet its limits. {limits}",
      "{subject} não cumpre os seus limites. {limits}",
      { subject, limits: firstFew(unmetLimits, 10, " ") },
    );
    warnings.push(warning("UNMET_LIMITS", text));
  }
  return warnings;
}

function ruleWarnings(baseline: Side, candidate: Side, changes: RuleChange[]): ComparisonWarning[] {
  if (changes.length === 0) return [];
  const swept = baseline.sweepId !== null && baseline.sweepId === candidate.sweepId;
  const values = { changes: describeRuleChanges(changes) };
  const text = swept
    ? say(
        "The two sides are of one sweep, so their rules differ on purpose: {changes}.",
        "Os dois lados são da mesma varredura, e as regras diferem de propósito: {changes}.",
        values,
      )
    : say(
        "The baseline's rules differ from the candidate's: {changes}.",
        "As regras da referência diferem das do candidato: {changes}.",
        values,
      );
  return [warning("DIFFERENT_RULES", text)];
}

/** Each rate that differs, if both sides have money. */
export function rateDifferences(baseline: Side, candidate: Side): Phrase[] {
  if (baseline.hourlyRate === null || candidate.hourlyRate === null) return [];
  const texts = {
    hourlyRate: (one: string, other: string) =>
      say(
        "The baseline pays {one} an hour and the candidate {other}",
        "A referência paga {one} por hora e o candidato {other}",
        { one, other },
      ),
    dutyCost: (one: string, other: string) =>
      say(
        "A duty costs {one} in the baseline and {other} in the candidate",
        "Uma jornada custa {one} na referência e {other} no candidato",
        { one, other },
      ),
    employerChargesPercent: (one: string, other: string) =>
      say(
        "Employer's charges are {one}% in the baseline and {other}% in the candidate",
        "Os encargos são de {one}% na referência e {other}% no candidato",
        { one, other },
      ),
  };
  return (Object.keys(texts) as (keyof typeof texts)[]).flatMap((rate) => {
    const [one, other] = [baseline, candidate].map((side) => side[rate]?.toFixed() ?? "0");
    return one === other ? [] : texts[rate](one, other);
  });
}

function rateWarnings(baseline: Side, candidate: Side): ComparisonWarning[] {
  if (baseline.hourlyRate === null || candidate.hourlyRate === null) return [];
  if (baseline.currency !== candidate.currency) {
    const [one, other] = [baseline, candidate].map(
      (side) => side.currency ?? say("no stated currency", "moeda não informada"),
    );
    const text = say(
      "The baseline is paid in {one} and the candidate in {other}, so money is not compared.",
      "A referência é paga em {one} e o candidato em {other}; o dinheiro não é comparado.",
      { one, other },
    );
    return [warning("MIXED_CURRENCIES", text)];
  }
  const consequence = say(
    "so part of the money saved is not the schedule's doing.",
    "e parte do valor economizado não vem da escala.",
  );
  return rateDifferences(baseline, candidate).map((text) =>
    warning("DIFFERENT_RATES", joined([text, consequence], ", ")),
  );
}

export function comparisonWarnings(
  baseline: Side,
  candidate: Side,
  work: Phrase[],
  rules: RuleChange[],
): ComparisonWarning[] {
  return [
    ...work.map((text) => warning("DIFFERENT_WORK", text)),
    ...ruleWarnings(baseline, candidate, rules),
    ...warningsOfSide(say("The baseline", "A referência"), baseline),
    ...warningsOfSide(say("The candidate", "O candidato"), candidate),
    ...rateWarnings(baseline, candidate),
  ];
}
