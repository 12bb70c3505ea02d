import { type Contradictions, unless } from "../define/contradiction.js";
import { type Earning, part } from "../define/part.js";
import { flag, needed, number, optional, PREMIUM, premium, sourced } from "../define/shapes.js";
import { earning } from "../explain/check.js";
import { secondsOf } from "../fast/measures.js";

const wallClock = number("clock", 0, 1440);

export const night = part({
  key: "night",
  section: "pay",
  rank: 32,
  label: ["Night work", "Trabalho noturno"],
  about: "Night pay.",
  shape: sourced("NightRule", "Pay for work at night, by the wall clock. The window may cross midnight.", {
    fromMinute: needed(wallClock, ["From", "Das"], "When night starts, in minutes after midnight."),
    toMinute: needed(wallClock, ["To", "Às"], "When night ends, in minutes after midnight."),
    hourMinutes: optional(
      number("minutes", 30, 60),
      ["A night hour lasts", "A hora noturna dura"],
      "This much night work counts as an hour: 52.5 in Brazil. Absent: 60.",
    ),
    countsTowardsBreaks: optional(
      flag,
      ["It counts towards breaks", "Conta para os intervalos"],
      "The short hour also lengthens the clocks that call for the meal break and rests, and continuous work.",
    ),
    premium: optional(premium, PREMIUM, "Extra pay for each counted night minute: 0.2 is 20%."),
  }),
  flatten(rule, flat): void {
    const { tariff } = flat;
    flat.nightfall = secondsOf(rule.fromMinute);
    flat.dawn = secondsOf(rule.toMinute);
    tariff.nightLengthening = 60 / (rule.hourMinutes ?? 60) - 1;
    flat.breakLengthening = rule.countsTowardsBreaks ? tariff.nightLengthening : 0;
    tariff.nightPremium = (rule.premium ?? 0) * (1 + tariff.nightLengthening);
  },
  contradictions: ({ fromMinute, toMinute }): Contradictions =>
    unless(
      fromMinute % 1440 !== toMinute % 1440,
      "night.toMinute",
      "is the same time of day as night.fromMinute",
    ),
  pay: [
    {
      kind: "NIGHT_HOUR",
      // It is part of the counted time that the guarantee tops up.
      rank: 29,
      about: "What the short night hour adds to counted time.",
      title: ["Short night hour", "Hora noturna reduzida"],
      sentence: (w) => [
        `The short night hour adds ${w.paid} to ${w.minutes} of night work.`,
        `A hora noturna reduzida acrescenta ${w.paid} a ${w.minutes} de trabalho noturno.`,
      ],
      lines: (rule, { day, duty }): Earning[] => [earning(duty.night, day.tariff.nightLengthening, rule)],
    },
    {
      kind: "NIGHT_PREMIUM",
      about: "The premium for night work.",
      title: ["Night premium", "Adicional noturno"],
      sentence: (w) => [
        `${w.minutes} counted at night earns ${w.percent} extra: ${w.paid}.`,
        `Adicional de ${w.percent} sobre ${w.minutes} de tempo noturno computado: ${w.paid}.`,
      ],
      lines: (rule, { day, duty }): Earning[] => [
        earning(duty.night + duty.night * day.tariff.nightLengthening, rule.premium ?? 0, rule),
      ],
    },
  ],
});
