import type { Cell } from "../rules/roster/days.js";
import { WEEKDAYS } from "../rules/roster/messages.js";
import { FaultList } from "../timetable/fault-list.js";
import { type Phrase, quoted, say } from "../timetable/phrase.js";
import type { RosterLine, Week, WeekDuty } from "./week.js";

export function weekdayPhrase(day: number): Phrase {
  const [en, ptBR] = WEEKDAYS[day];
  return { en, "pt-BR": ptBR };
}

export function dutiesByCode(week: Week): Map<string, WeekDuty>[] {
  return week.days.map((duties) => new Map(duties.map((duty) => [duty.code, duty])));
}

/** Each line's duties. It refuses only what is no roster at all. `field` is where the lines are in the input. */
export function resolveLines(week: Week, lines: readonly RosterLine[], field = "lines"): Cell[][] {
  const byCode = dutiesByCode(week);
  const faults = new FaultList();
  const [codes, drivers] = [new Set<string>(), new Set<string>()];
  const resolved = lines.map(({ code, days, driver }, index) => {
    const line = quoted(code);
    if (codes.has(code)) {
      const message = say("Two lines have the code {line}.", "Duas linhas têm o código {line}.", { line });
      faults.add("REPEATED_LINE", message, [field, index, "code"]);
    }
    codes.add(code);
    if (driver && drivers.has(driver)) {
      const message = say("Driver {driver} has two lines.", "O motorista {driver} tem duas linhas.", {
        driver: quoted(driver),
      });
      faults.add("REPEATED_DRIVER", message, [field, index, "driver"]);
    }
    if (driver) drivers.add(driver);
    if (days.length !== 7) {
      const message = say(
        "Line {line} has {count|# day|# days}, but must have 7.",
        "A linha {line} tem {count|# dia|# dias}, mas deve ter 7.",
        { line, count: days.length },
      );
      faults.add("INVALID_LINE", message, [field, index, "days"]);
      return [];
    }
    return days.map((duty, day) => {
      if (duty !== null && !byCode[day].has(duty)) {
        const message = say(
          "Line {line} has duty {duty} on {day}, but that day has no such duty.",
          "A linha {line} tem a jornada {duty} em {day}, mas esse dia não tem tal jornada.",
          { line, duty: quoted(String(duty)), day: weekdayPhrase(day) },
        );
        faults.add("UNKNOWN_DUTY", message, [field, index, "days", day]);
      }
      return duty === null ? null : (byCode[day].get(duty) ?? null);
    });
  });
  faults.throwIfAny();
  return resolved;
}
