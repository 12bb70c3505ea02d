import type { TimetableDraft, TripDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import { quoted, say } from "../../timetable/phrase.js";

const NUMBER_COLUMNS = [say("hour", "a hora"), say("minute", "o minuto"), say("duration", "a duração")];

/** A count alone on a line, then lines of seven fields. */
export function looksLikeMaringa(text: string): boolean {
  const [count, first] = text.trimStart().slice(0, 2000).split(/\n+/);
  const fields = first?.split(",") ?? [];
  return /^\d+[\s,]*$/.test(count) && fields.length >= 6 && /^\s*\d+\s*$/.test(fields[3]);
}

/** Each line is `"route","from","to",hour,minute,duration,vehicle`. */
export function readMaringa(text: string, name: string): TimetableDraft {
  const faults = new FaultList();
  const [heading, ...lines] = text
    .split("\n")
    .map((line, index) => ({
      line,
      origin: say("{name}, line {number}", "{name}, linha {number}", { name, number: index + 1 }),
    }))
    .filter(({ line }) => line.trim() !== "");
  const trips: TripDraft[] = [];
  for (const { line, origin } of lines) {
    // Not parsed as CSV: published files have quotes that do not match.
    const fields = line.split(",").map((field) =>
      field
        .trim()
        .replace(/^["']|["']$/g, "")
        .trim(),
    );
    if (fields.length !== 7 || fields[6] === "") {
      faults.add(
        "INVALID_ROW",
        say(
          "{origin}: expected route, from, to, hour, minute, duration and vehicle, but found {line}.",
          "{origin}: esperava linha, origem, destino, hora, minuto, duração e veículo, mas encontrou {line}.",
          { origin, line: quoted(line) },
        ),
      );
      continue;
    }
    const [route, from, to, , , , block] = fields;
    const [hour, minute, duration] = NUMBER_COLUMNS.map((column, index) => {
      const value = fields[3 + index];
      if (!/^\d{1,6}$/.test(value)) {
        faults.add(
          "INVALID_NUMBER",
          say(
            "{origin}: the {column} {value} is not a whole number.",
            "{origin}: {column} {value} não é um número inteiro.",
            { origin, column, value: quoted(value) },
          ),
        );
      }
      return Number(value);
    });
    const start = 60 * (60 * hour + minute);
    trips.push({ block, route, from, to, start, end: start + 60 * duration, origin });
  }
  const count = Number.parseInt(heading.line, 10);
  if (count !== lines.length) {
    faults.add(
      "WRONG_COUNT",
      say(
        "{origin} announces {count} trips, but {found} follow.",
        "{origin} anuncia {count} viagens, mas vêm {found}.",
        { origin: heading.origin, count, found: lines.length },
      ),
    );
  }
  faults.throwIfAny();
  return { trips };
}
