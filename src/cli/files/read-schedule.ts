import { z } from "zod";
import type { InputFile } from "../../formats/import-options.js";
import type { ImportedDuties, ImportedDuty } from "../../formats/imported.js";
import { readDuties } from "../../formats/read-duties.js";
import { asBuffer, decodeText } from "../../formats/text/decode-text.js";
import { parseJson, shapeFault } from "../../formats/text/parse-json.js";
import { claimCode } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import type { Timetable } from "../../timetable/timetable.js";
import { warningsIn } from "./import-flags.js";
import { readInput } from "./read-input.js";
import type { ScheduleFlags } from "./report-schedule.js";

const code = z.union([z.string(), z.number()]).transform(String);
const schedule = z.object({ duties: z.array(z.object({ code: code.nullish(), tasks: z.array(code) })) });

/** The JSON that `solve` writes, a table of duties, or a feed's file of runs. Its warnings are in the language asked for. */
export async function readSchedule(
  path: string,
  timetable: Timetable,
  flags: ScheduleFlags,
): Promise<ImportedDuties> {
  const file = await readInput(path);
  const isJson =
    /^[^!-~]*[{[]/.test(asBuffer(file.bytes).toString("latin1", 0, 1000)) && file.bytes[0] !== 0x1f;
  if (isJson) return { duties: dutiesInJson(file), warnings: [] };
  const { duties, warnings } = await readDuties(file, timetable, flags.scheduleSheet);
  return { duties, warnings: warningsIn(warnings, flags.language) };
}

function dutiesInJson(file: InputFile): ImportedDuty[] {
  const parsed = schedule.safeParse(parseJson(decodeText(file), file.name));
  const faults = new FaultList();
  for (const issue of parsed.error?.issues ?? [])
    faults.add("INVALID_VALUE", shapeFault(file.name, '{"duties": [{"tasks": ["1", "7"]}]}', issue));
  faults.throwIfAny();
  const duties = parsed.data?.duties ?? [];
  const taken = new Set(duties.flatMap((duty) => duty.code ?? []));
  return duties.map((duty, index) => ({
    code: duty.code ?? claimCode(String(index + 1), taken),
    taskCodes: duty.tasks,
  }));
}
