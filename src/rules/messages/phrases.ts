// The words that belong to no one rule.
import type { DutyTypeLimit } from "../audit-report.js";
import type { Phrase } from "../define/shapes.js";
import type { EventKind } from "../verdict.js";

export const EVENTS: Record<EventKind, Phrase> = {
  SIGN_ON: ["Sign-on", "Apresentação"],
  DRIVE: ["Drive", "Direção"],
  LAYOVER: ["Layover", "Espera"],
  TRAVEL: ["Travel", "Deslocamento"],
  PAID_BREAK: ["Paid break", "Intervalo pago"],
  UNPAID_BREAK: ["Unpaid break", "Intervalo não pago"],
  SPLIT: ["Split", "Intervalo entre pegadas"],
  SIGN_OFF: ["Sign-off", "Encerramento"],
};

export const MARGINS = {
  exact: ["That is exactly at the limit.", "Está exatamente no limite."] as Phrase,
  spare: (margin: string): Phrase => [`That leaves ${margin} to spare.`, `A margem é de ${margin}.`],
  over: (margin: string): Phrase => [`That is ${margin} over.`, `O excesso é de ${margin}.`],
  short: (margin: string): Phrase => [`That is ${margin} short.`, `A diferença é de ${margin} a menos.`],
};

export const LIMIT_SENTENCES: Record<
  DutyTypeLimit["kind"],
  (type: string, actual: string, limit: string) => Phrase
> = {
  MIN_COUNT: (type, actual, limit) => [
    `Duties of type "${type}" number ${actual}; the least allowed is ${limit}.`,
    `O número de jornadas do tipo "${type}" é ${actual}; o mínimo é ${limit}.`,
  ],
  MAX_COUNT: (type, actual, limit) => [
    `Duties of type "${type}" number ${actual}; the limit is ${limit}.`,
    `O número de jornadas do tipo "${type}" é ${actual}; o limite é ${limit}.`,
  ],
  MIN_SHARE: (type, actual, limit) => [
    `Duties of type "${type}" are ${actual} of all; the least allowed is ${limit}.`,
    `As jornadas do tipo "${type}" são ${actual} do total; o mínimo é ${limit}.`,
  ],
  MAX_SHARE: (type, actual, limit) => [
    `Duties of type "${type}" are ${actual} of all; the limit is ${limit}.`,
    `As jornadas do tipo "${type}" são ${actual} do total; o limite é ${limit}.`,
  ],
};
