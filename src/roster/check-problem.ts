import { checksUnder } from "../rules/roster/catalogue.js";
import { Days } from "../rules/roster/days.js";
import { checksMade } from "../rules/roster/explain-line.js";
import { lineCheckMessage } from "../rules/roster/messages.js";
import { FaultList } from "../timetable/fault-list.js";
import { quoted, say } from "../timetable/phrase.js";
import type { RosterProblem } from "./problem.js";
import { resolveLines, weekdayPhrase } from "./resolve-lines.js";
import type { Week, WeekDuty } from "./week.js";

export const MOST_LINES = 100_000;

/** Refuses what no solve could start on: a malformed week, an impossible number of lines, or an illegal pin. */
export function checkRosterProblem(problem: RosterProblem): void {
  const { week, lineCount, pinned = [] } = problem;
  const faults = new FaultList();
  checkWeek(week, faults);
  const fewest = Math.max(1, pinned.length);
  if (
    lineCount !== undefined &&
    !(Number.isInteger(lineCount) && lineCount >= fewest && lineCount <= MOST_LINES)
  ) {
    const message = say(
      "The number of lines is {lineCount}, but must be a whole number from {fewest} to {most}, pinned lines included.",
      "O número de linhas é {lineCount}, mas deve ser um inteiro de {fewest} a {most}, contando as fixadas.",
      { lineCount, fewest, most: MOST_LINES },
    );
    faults.add("INVALID_LINE_COUNT", message, ["lineCount"]);
  }
  faults.throwIfAny();
  checkPins(problem, faults);
  faults.throwIfAny();
}

function checkWeek({ days }: Week, faults: FaultList): void {
  if (days.length !== 7) {
    const message = say("A week has 7 days, not {count}.", "Uma semana tem 7 dias, não {count}.", {
      count: days.length,
    });
    faults.add("INVALID_WEEK", message, ["week", "days"]);
    return;
  }
  for (const [day, duties] of days.entries()) {
    const codes = new Set<string>();
    for (const [index, duty] of duties.entries()) {
      const [values, field] = [
        { duty: quoted(duty.code), day: weekdayPhrase(day) },
        ["week", "days", day, index],
      ];
      if (codes.has(duty.code))
        faults.add(
          "REPEATED_DUTY",
          say("{day} has two duties {duty}.", "Há duas jornadas {duty} em {day}.", values),
          field,
        );
      codes.add(duty.code);
      if (isSound(duty)) continue;
      const message = say(
        "Duty {duty} of {day} ends before it starts, or one of its figures is missing or negative.",
        "A jornada {duty} de {day} termina antes de começar, ou um de seus valores falta ou é negativo.",
        values,
      );
      faults.add("INVALID_DUTY", message, field);
    }
  }
}

function isSound(duty: WeekDuty): boolean {
  const { workMinutes, countedMinutes, drivingMinutes, nightMinutes, overtimeMinutes, paidMinutes } = duty;
  const spread = duty.signOff - duty.signOn;
  const figures = [
    spread,
    workMinutes,
    countedMinutes,
    drivingMinutes,
    nightMinutes,
    overtimeMinutes,
    paidMinutes,
  ];
  return figures.every((figure) => Number.isFinite(figure) && figure >= 0);
}

function checkPins(
  { week, rules: { roster = {} }, rotating, pinned = [] }: RosterProblem,
  faults: FaultList,
): void {
  const rows = resolveLines(week, pinned, "pinned");
  const held = week.days.map(() => new Set<WeekDuty>());
  const depot = rows.flat().find(Boolean)?.depot;
  const applied = checksUnder(roster);
  for (const [index, row] of rows.entries()) {
    const [line, field] = [quoted(pinned[index].code), ["pinned", index]];
    // A line of a rotation is judged on its own week: its neighbours are still to be found.
    const days = new Days(row, !rotating);
    const checks = applied.flatMap((each) =>
      checksMade(each, (tally) => each.check.run(each.rule, days, tally, roster)),
    );
    for (const check of checks.filter(({ passed }) => !passed)) {
      const why = { en: lineCheckMessage(check), "pt-BR": lineCheckMessage(check, "pt-BR") };
      faults.add(
        "ILLEGAL_PIN",
        say("Pinned line {line} is illegal. {why}", "A linha fixada {line} é ilegal. {why}", { line, why }),
        field,
      );
    }
    if (rotating && roster.singleDepot && row.some((duty) => duty && duty.depot !== depot)) {
      const message = say(
        "Pinned line {line} is at another depot than the first, and a rotation holds one.",
        "A linha fixada {line} é de outra garagem que a primeira, e um rodízio tem uma só.",
        { line },
      );
      faults.add("ILLEGAL_PIN", message, field);
    }
    for (const [day, duty] of row.entries()) {
      if (duty && held[day].has(duty)) {
        const values = { duty: quoted(duty.code), day: weekdayPhrase(day) };
        faults.add(
          "REPEATED_PIN",
          say(
            "Duty {duty} of {day} is in two pinned lines.",
            "A jornada {duty} de {day} está em duas linhas fixadas.",
            values,
          ),
          field,
        );
      }
      if (duty) held[day].add(duty);
    }
  }
}
