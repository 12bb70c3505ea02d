// The words that belong to no one rule.

import type { Phrase } from "../define/shapes.js";
import type { QuotaKind } from "../fast/quota.js";
import type { EventKind } from "../verdict.js";

export const EVENTS: Record<EventKind, Phrase> = {
  SIGN_ON: ["Sign-on", "Apresentação"],
  DRIVE: ["Drive", "Direção"],
  OTHER_WORK: ["Other work", "Outro serviço"],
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

export const NOTES = {
  lengthened: (minutes: string): Phrase => [
    `The short night hour adds ${minutes} to the time that counts.`,
    `A hora noturna reduzida acrescenta ${minutes} ao tempo computado.`,
  ],
  lacksFacilities: (place: string): Phrase => [
    `The gap at ${place} does not count: there are no facilities there.`,
    `O tempo livre em ${place} não conta: o local não tem instalações.`,
  ],
  missedWish: (cost: string): Phrase => [
    `This rule is a wish: missing it is legal, and adds ${cost} to the cost.`,
    `Esta regra é uma preferência: descumpri-la é permitido e acrescenta ${cost} ao custo.`,
  ],
  overbent: [
    "This rule is a wish, but may not give that far.",
    "Esta regra é uma preferência, mas não pode ceder tanto.",
  ] as Phrase,
};

export const UNCOVERED = {
  gives: (rule: Phrase, minutes: string | null): Phrase =>
    minutes === null
      ? [`"${rule[0]}" gave way`, `"${rule[1]}" cedesse`]
      : [`"${rule[0]}" gave by about ${minutes}`, `"${rule[1]}" cedesse cerca de ${minutes}`],
  couldBeCovered: (gives: Phrase[]): Phrase => [
    `It could be covered if the rule ${gives.map(([en]) => en).join(" and ")}.`,
    `Ela poderia ser coberta se a regra ${gives.map(([, pt]) => pt).join(" e ")}.`,
  ],
  noWay: ["No legal duty was found for it.", "Não se encontrou jornada regular para ela."] as Phrase,
  proven: ["No legal schedule covers more tasks.", "Nenhuma escala regular cobre mais tarefas."] as Phrase,
};

export function whose(name: string, isGroup: boolean): Phrase {
  return isGroup
    ? [`in the group "${name}"`, `do grupo "${name}"`]
    : [`of type "${name}"`, `do tipo "${name}"`];
}

type LimitSentence = (duties: Phrase, actual: string, limit: string) => Phrase;

const mean =
  ([en, pt]: Phrase, isLeast = false): LimitSentence =>
  (duties, actual, limit) => [
    `Duties ${duties[0]} have a mean ${en} of ${actual}; the ${isLeast ? "least allowed" : "limit"} is ${limit}.`,
    `As jornadas ${duties[1]} têm em média ${actual} de ${pt}; o ${isLeast ? "mínimo" : "limite"} é de ${limit}.`,
  ];

export const LIMIT_SENTENCES: Record<QuotaKind, LimitSentence> = {
  MIN_COUNT: ([en, pt], actual, limit) => [
    `Duties ${en} number ${actual}; the least allowed is ${limit}.`,
    `O número de jornadas ${pt} é ${actual}; o mínimo é ${limit}.`,
  ],
  MAX_COUNT: ([en, pt], actual, limit) => [
    `Duties ${en} number ${actual}; the limit is ${limit}.`,
    `O número de jornadas ${pt} é ${actual}; o limite é ${limit}.`,
  ],
  MIN_SHARE: ([en, pt], actual, limit) => [
    `Duties ${en} are ${actual} of all; the least allowed is ${limit}.`,
    `As jornadas ${pt} são ${actual} do total; o mínimo é ${limit}.`,
  ],
  MAX_SHARE: ([en, pt], actual, limit) => [
    `Duties ${en} are ${actual} of all; the limit is ${limit}.`,
    `As jornadas ${pt} são ${actual} do total; o limite é ${limit}.`,
  ],
  MIN_MEAN_WORK: mean(["working time", "trabalho"], true),
  MAX_MEAN_WORK: mean(["working time", "trabalho"]),
  MAX_MEAN_SPREAD: mean(["spread", "amplitude"]),
  MAX_MEAN_DRIVING: mean(["driving time", "direção"]),
};
