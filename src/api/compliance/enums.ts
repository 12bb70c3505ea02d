import { ArgsType, Field, registerEnumType } from "type-graphql";
import type { DutyTypeLimit } from "../../rules/audit-report.js";
import type { Language } from "../../rules/messages/index.js";
import type { RuleName } from "../../rules/rule-names.js";
import type { Bound, CheckUnit, EventKind, PayKind } from "../../rules/verdict.js";
import { describedEnum } from "../described-enum.js";

export const RuleNameEnum = describedEnum<RuleName>(
  "RuleName",
  "Something that one duty is checked against.",
  {
    OVERLAP: "No two tasks overlap.",
    TRAVEL: "The driver can get from each task to the next in time.",
    CHANGEOVER: "There is time to change vehicle.",
    RETURN_TO_START: "The duty ends where it began, or the driver can travel back.",
    SINGLE_DEPOT: "All its vehicles are from one depot.",
    MAX_SPREAD: "The limit on time from sign-on to sign-off.",
    MAX_WORK: "The limit on work.",
    MAX_DRIVING: "The limit on driving.",
    MAX_OVERTIME: "The limit on overtime.",
    MAX_CONTINUOUS_WORK: "The limit on work without a break.",
    MAX_VEHICLE_CHANGES: "The limit on vehicle changes.",
    MAX_SPLITS: "The limit on the number of splits.",
    MAX_SPLIT_LENGTH: "The limit on the length of a split.",
    MIN_PIECE: "The shortest piece of work on one vehicle.",
    DRIVING_BREAK: "Pauses after so much driving.",
    MEAL_BREAK: "The main break of a long duty.",
    REST: "Rests that so much work requires.",
  },
);

export const PayKindEnum = describedEnum<PayKind>("PayKind", "What a pay line is for.", {
  WORKED: "Every minute of work, overtime included, at the plain rate. The other kinds come on top.",
  NIGHT_HOUR: "What the short night hour adds to counted time.",
  GUARANTEE: "The top-up to the guaranteed day.",
  OVERTIME: "The premium for overtime in one tier.",
  NIGHT_PREMIUM: "The premium for night work.",
  SPREAD_PREMIUM: "The premium for a long spread.",
  SPLIT_ALLOWANCE: "The allowance for splits.",
});

export const EventKindEnum = describedEnum<EventKind>("TimelineEventKind", "What a driver is doing.", {
  SIGN_ON: "Reporting for work.",
  DRIVE: "Driving one trip, or the part of it up to or from a relief.",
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

export const DutyTypeLimitKindEnum = describedEnum<DutyTypeLimit["kind"]>(
  "DutyTypeLimitKind",
  "How the duties of one type are limited.",
  {
    MIN_COUNT: "At least so many.",
    MAX_COUNT: "At most so many.",
    MIN_SHARE: "At least this share of all duties.",
    MAX_SHARE: "At most this share of all duties.",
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
