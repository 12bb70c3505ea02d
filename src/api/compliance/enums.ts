import { ArgsType, Field, registerEnumType } from "type-graphql";
import type { DutyTypeLimit } from "../../rules/audit-report.js";
import { CHECKS, PAY } from "../../rules/catalogue.js";
import type { Language } from "../../rules/messages/index.js";
import type { Bound, CheckUnit, EventKind } from "../../rules/verdict.js";
import { describedEnum } from "../described-enum.js";

export const RuleNameEnum = describedEnum(
  "RuleName",
  "Something that one duty is checked against.",
  Object.fromEntries(CHECKS.map(({ name, about }) => [name, about])),
);

export const PayKindEnum = describedEnum(
  "PayKind",
  "What a pay line is for.",
  Object.fromEntries(PAY.map(({ kind, about }) => [kind, about])),
);

export const EventKindEnum = describedEnum<EventKind>("TimelineEventKind", "What a driver is doing.", {
  SIGN_ON: "Reporting for work.",
  DRIVE: "Driving one trip, or the part of it up to or from a relief.",
  OTHER_WORK: "Work that is not driving, such as an inspection or standby.",
  LAYOVER: "Waiting, paid: too short to be a break, or attending the vehicle.",
  TRAVEL: "Getting to another place without a vehicle.",
  PAID_BREAK: "A break that counts as work.",
  UNPAID_BREAK: "A break that does not count as work.",
  SPLIT: "The unpaid time between two parts of a duty.",
  SIGN_OFF: "Finishing work.",
});

export const CheckUnitEnum = describedEnum<CheckUnit>("CheckUnit", "What a check's figures measure.", {
  MINUTES: "Time.",
  COUNT: "A number of things. A yes-or-no check counts faults, against a limit of 0.",
});

export const BoundEnum = describedEnum<Bound>("Bound", "Which side of a limit is legal.", {
  AT_MOST: "The limit itself, and less.",
  AT_LEAST: "The limit itself, and more.",
});

export const MEAN_LIMITS = {
  MIN_MEAN_WORK: "A group's mean work is at least so many minutes.",
  MAX_MEAN_WORK: "A group's mean work is at most so many minutes.",
  MAX_MEAN_SPREAD: "A group's mean spread is at most so many minutes.",
  MAX_MEAN_DRIVING: "A group's mean driving is at most so many minutes.",
};

export const DutyTypeLimitKindEnum = describedEnum<DutyTypeLimit["kind"]>(
  "DutyTypeLimitKind",
  "How the duties of one type or group are limited.",
  {
    MIN_COUNT: "At least so many.",
    MAX_COUNT: "At most so many.",
    MIN_SHARE: "At least this share of all duties.",
    MAX_SHARE: "At most this share of all duties.",
    ...MEAN_LIMITS,
  },
);

const LanguageEnum = { EN: "en", PT_BR: "pt-BR" } as const satisfies Record<string, Language>;

registerEnumType(LanguageEnum, {
  name: "Language",
  description: "A language for sentences and titles.",
  valuesConfig: { EN: { description: "English." }, PT_BR: { description: "Brazilian Portuguese." } },
});

@ArgsType()
export class LanguageArgs {
  @Field(() => LanguageEnum, { defaultValue: LanguageEnum.EN, description: "The language to write it in." })
  language!: Language;
}
