import type { RosterAudit } from "../../roster/audit-report.js";
import type { UnrolledRoster } from "../../roster/unroll.js";
import type { Week } from "../../roster/week.js";
import type { Phrase } from "../../rules/define/shapes.js";
import { inLanguage, type Language } from "../../rules/messages/index.js";
import { weekdayName } from "../../rules/roster/messages.js";
import type { RecordedSignOff } from "../export/exported.js";
import { type Words, words } from "../export/words.js";

/** All that the writers know of a roster. They print its verdicts and pay, and never work them out again. */
export interface ExportedRoster {
  name: string;
  ruleSetName: string;
  week: Week;
  audit: RosterAudit;
  /** Needed by the files that show real dates. */
  unrolled?: UnrolledRoster;
  /** For TODS: the `service_id` of each weekday's runs, Monday first. Absent: the weekday's name. */
  serviceIds?: (string | null)[];
  /** Oldest first. */
  signOffs?: RecordedSignOff[];
  createdAt: Date;
}

export type DatedRoster = ExportedRoster & { unrolled: UnrolledRoster };

const ROSTER_WORDS = {
  roster: ["Roster", "Escala"],
  line: ["Line", "Linha"],
  lines: ["Lines", "Linhas"],
  drivers: ["Drivers", "Motoristas"],
  spareDrivers: ["Spare drivers", "Motoristas de reserva"],
  spareMoney: ["Pay of spare drivers", "Pagamento da reserva"],
  driverCosts: ["Costs of drivers employed", "Custos por motorista"],
  rotating: ["Rotating", "Em rodízio"],
  dayOff: ["Off", "Folga"],
  daysOff: ["Days off", "Folgas"],
  checks: ["Checks", "Verificações"],
  uncoveredDuties: ["Uncovered duties", "Jornadas descobertas"],
  twoLines: ["In more than one line", "Em mais de uma linha"],
  overCap: ["More lines of this type than its cap allows", "Mais linhas deste tipo do que o limite permite"],
  weeklyOvertimeMinutes: ["Weekly overtime (min)", "Hora extra semanal (min)"],
  guaranteeMinutes: ["Weekly guarantee top-up (min)", "Complemento da garantia semanal (min)"],
  datesNotLegal: ["These dates break a rule:", "Estas datas violam uma regra:"],
  item: ["For one week", "Para uma semana"],
  value: ["Value", "Valor"],
} satisfies Record<string, Phrase>;

export type RosterWords = Words & Record<keyof typeof ROSTER_WORDS, string>;

export function rosterWords(language: Language): RosterWords {
  const own = Object.entries<Phrase>(ROSTER_WORDS).map(([word, phrase]) => [
    word,
    inLanguage(phrase, language),
  ]);
  return { ...words(language), ...Object.fromEntries(own) };
}

/** As Mon or Sáb. */
export function shortWeekday(day: number, language: Language): string {
  const name = weekdayName(day, language);
  return name[0].toUpperCase() + name.slice(1, 3);
}
