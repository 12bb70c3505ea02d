import { z } from "zod";
import { decodeText } from "../../formats/text/decode-text.js";
import { parseJson } from "../../formats/text/parse-json.js";
import { readRunEvents } from "../../formats/tods/read-run-events.js";
import { isZip } from "../../formats/zip.js";
import type { DutyToAudit } from "../../rules/audit-report.js";
import { claimCode } from "../../timetable/collections.js";
import { FaultList } from "../../timetable/fault-list.js";
import type { Timetable } from "../../timetable/timetable.js";
import { printWarnings } from "./import-flags.js";
import { readInput } from "./read-input.js";

const code = z.union([z.string(), z.number()]).transform(String);
const schedule = z.object({ duties: z.array(z.object({ code: code.nullish(), tasks: z.array(code) })) });

/** The JSON that `solve` writes, or TODS. */
export async function readSchedule(path: string, timetable: Timetable): Promise<DutyToAudit[]> {
  const file = await readInput(path);
  const text = isZip(file.bytes) ? null : decodeText(file);
  if (text === null || /^[^{[\n]*\brun_id\b/.test(text.trimStart())) {
    const { duties, warnings } = await readRunEvents(file, timetable);
    printWarnings(warnings);
    return duties;
  }
  const parsed = schedule.safeParse(parseJson(text, file.name));
  const faults = new FaultList();
  for (const issue of parsed.error?.issues ?? []) {
    const where = issue.path.join(".") || "the top level";
    faults.add(
      "INVALID_VALUE",
      `${file.name} must look like {"duties": [{"tasks": ["1", "7"]}]}. At ${where}: ${issue.message.replace("undefined", "nothing")}.`,
    );
  }
  faults.throwIfAny();
  const duties = parsed.data?.duties ?? [];
  const taken = new Set(duties.flatMap((duty) => duty.code ?? []));
  return duties.map((duty, index) => ({
    code: duty.code ?? claimCode(String(index + 1), taken),
    taskCodes: duty.tasks,
  }));
}
