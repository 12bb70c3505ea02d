import iconv from "iconv-lite";
import { quoted } from "../../timetable/fault-list.js";
import { InputError } from "../../timetable/input-error.js";

export function checkEncoding(encoding: string | undefined): void {
  if (encoding === undefined || (iconv.encodingExists(encoding) as boolean)) return;
  const message = `The encoding ${quoted(encoding)} is unknown. Use a name such as utf-8, windows-1250 or macintosh.`;
  throw new InputError({ code: "UNKNOWN_ENCODING", message, field: ["encoding"] });
}
