import { type Contradictions, notBelow, unless } from "../define/contradiction.js";
import { type Finding, part } from "../define/part.js";
import { optional, sourced, timeOfDay } from "../define/shapes.js";
import { atLeast, atMost } from "../explain/check.js";
import { secondsOf } from "../fast/measures.js";

export const dutyWindow = part({
  key: "dutyWindow",
  section: "limits",
  rank: 19,
  byType: true,
  label: ["Hours of the day", "Horário permitido"],
  about: "The hours that a duty must lie within.",
  shape: sourced(
    "DutyWindowRule",
    "The hours that a duty must lie within, in minutes from the start of the service day.",
    {
      fromMinute: optional(timeOfDay, ["Signs on from", "Começa a partir das"], "The earliest sign-on."),
      toMinute: optional(timeOfDay, ["Signs off by", "Termina até as"], "The latest sign-off."),
    },
  ),
  flatten(rule, flat): void {
    flat.limit("DUTY_WINDOW", "signOn", "AT_LEAST", secondsOf(rule.fromMinute));
    flat.limit("DUTY_WINDOW", "signOff", "AT_MOST", secondsOf(rule.toMinute));
  },
  contradictions: ({ fromMinute, toMinute }): Contradictions => [
    ...unless(
      (fromMinute ?? toMinute) !== undefined,
      "dutyWindow",
      "asks for nothing: give fromMinute or toMinute",
    ),
    ...notBelow("dutyWindow.toMinute", toMinute, "its fromMinute", fromMinute),
  ],
  check: {
    name: "DUTY_WINDOW",
    about:
      "The earliest sign-on and latest sign-off. Its figures are minutes from the start of the service day.",
    title: ["Hours of the day", "Horário permitido"],
    sentences: {
      EARLIEST_SIGN_ON: (w) => [
        `Sign-on is at ${w.actualTime}; the earliest allowed is ${w.limitTime}.`,
        `A apresentação é às ${w.actualTime}; só é permitida a partir das ${w.limitTime}.`,
      ],
      LATEST_SIGN_OFF: (w) => [
        `Sign-off is at ${w.actualTime}; the latest allowed is ${w.limitTime}.`,
        `O encerramento é às ${w.actualTime}; só é permitido até as ${w.limitTime}.`,
      ],
    },
    run: (rule, { duty }): Finding[] =>
      [
        atLeast("EARLIEST_SIGN_ON", duty.signOn, secondsOf(rule.fromMinute), { rule }),
        atMost("LATEST_SIGN_OFF", duty.signOff, secondsOf(rule.toMinute), { rule }),
      ].flatMap((check) => (Number.isFinite(check.limit) ? { ...check, isTimeOfDay: true } : [])),
  },
});
