import type { DutyTypeLimit } from "../audit-report.js";
import type { RuleName } from "../rule-names.js";
import type { CheckKind, EventKind, PayKind } from "../verdict.js";

/** A check's figures, already written out. */
export interface CheckWords {
  actual: string;
  limit: string;
  /** The actual value is zero. */
  none: boolean;
  passed: boolean;
  firstTask: string;
  lastTask: string;
  from: string;
  to: string;
}

export interface PayWords {
  minutes: string;
  percent: string;
  paid: string;
  tier: number;
}

/** Every sentence in one language. */
export interface Phrasebook {
  rules: Record<RuleName, string>;
  events: Record<EventKind, string>;
  payKinds: Record<PayKind, string>;
  checks: Record<CheckKind, (words: CheckWords) => string>;
  margins: { exact: string } & Record<"spare" | "over" | "short", (margin: string) => string>;
  payLines: Record<PayKind, (words: PayWords) => string>;
  dutyTypeLimits: Record<DutyTypeLimit["kind"], (type: string, actual: string, limit: string) => string>;
}
