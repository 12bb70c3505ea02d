import { z } from "zod";
import type { InputFile } from "../../formats/import-options.js";
import type { ImportedDuties, ImportedDuty } from "../../formats/imported.js";
import { readDuties } from "../../formats/read-duties.js";
import { asBuffer, decodeText } from "../../formats/text/decode-text.js";
import { parseJson, shapeFault } from "../../formats/text/parse-json.js";
import { claimCode } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import type { Timetable } from "../../timetable/timetable.js";
import { printWarnings } from "./import-flags.js";
import { readInput } from "./read-input.js";

const code = z.union([z.string(), z.number()]).transform(String);
const schedule = z.object({ duties: z.array(z.object({ code: code.nullish(), tasks: z.array(code) })) });

export async function readSchedule(path: string, timetable: Timetable): Promise<ImportedDuty[]> {
  const { duties, warnings } = await readScheduleFile(await readInput(path), timetable);
  printWarnings(warnings);
  return duties;
}

/** The JSON that `solve` writes, a table of duties, or a feed's file of runs. */
async function readScheduleFile(
  file: InputFile,
  timetable: Timetable,
  sheet?: string,
): Promise<ImportedDuties> {
  const isJson =
    /^[^!-~]*[{[]/.test(asBuffer(file.bytes).toString("latin1", 0, 1000)) && file.bytes[0] !== 0x1f;
  return isJson ? { duties: dutiesInJson(file), warnings: [] } : readDuties(file, timetable, sheet);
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
