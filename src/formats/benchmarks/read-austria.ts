import { z } from "zod";
import type { TimetableDraft } from "../../timetable/draft.js";
import { FaultList } from "../../timetable/fault-list.js";
import { say } from "../../timetable/phrase.js";
import type { Seconds } from "../../timetable/timetable.js";
import { parseJson } from "../text/parse-json.js";

const code = z.union([z.number(), z.string()]).transform(String);
const minutes = z.number().transform((value): Seconds => Math.round(60 * value));

/** Places are numbered, so a table of them may be an array or an object. */
function byPlace<Value extends z.ZodType>(value: Value): z.ZodType<Record<string, z.output<Value>>> {
  return z.preprocess((table) => (Array.isArray(table) ? { ...table } : table), z.record(z.string(), value));
}

const instance = z.object({
  legs: z.array(z.object({ tour: code, start: minutes, end: minutes, startPos: code, endPos: code })),
  distances: byPlace(byPlace(minutes)),
  extra: byPlace(z.object({ startWork: minutes, endWork: minutes })),
});

/** The Bus Driver Scheduling instances of TU Wien: `legs`, `distances` and `extra`, in minutes. */
export function readAustria(text: string, name: string): TimetableDraft {
  const parsed = instance.safeParse(parseJson(text, name));
  if (!parsed.success) {
    const faults = new FaultList();
    for (const { path, message } of parsed.error.issues) {
      const where = path.join(".") || say("the top level", "nível superior");
      faults.add(
        "INVALID_VALUE",
        say(
          "{name} is JSON, but not a day of legs, distances and extra. At {where}: {reason}.",
          "{name} é JSON, mas não um dia com legs, distances e extra. Em {where}: {reason}.",
          { name, where, reason: message.replace("undefined", "nothing") },
        ),
      );
    }
    faults.throwIfAny();
  }
  const { legs, distances, extra } = parsed.data as z.output<typeof instance>;
  return {
    places: Object.keys({ ...distances, ...extra }).map((place) => ({
      code: place,
      signOnSeconds: extra[place]?.startWork,
      signOffSeconds: extra[place]?.endWork,
      changeoverSeconds: distances[place]?.[place],
    })),
    trips: legs.map(({ tour, start, end, startPos, endPos }, index) => ({
      block: tour,
      from: startPos,
      to: endPos,
      start,
      end,
      origin: say("{name}, leg {number}", "{name}, trecho {number}", { name, number: index + 1 }),
    })),
    travelTimes: Object.entries(distances).flatMap(([from, row]) =>
      Object.entries(row).flatMap(([to, seconds]) => (from === to ? [] : [{ from, to, seconds }])),
    ),
  };
}
