import iconv from "iconv-lite";
import { refusal } from "../../timetable/input-error.js";
import { quoted, say } from "../../timetable/phrase.js";

export function checkEncoding(encoding: string | undefined): void {
  if (encoding === undefined || (iconv.encodingExists(encoding) as boolean)) return;
  const message = say(
    "The encoding {encoding} is unknown. Use a name such as utf-8, windows-1250 or macintosh.",
    "A codificação {encoding} é desconhecida. Use um nome como utf-8, windows-1250 ou macintosh.",
    { encoding: quoted(encoding) },
  );
  throw refusal("UNKNOWN_ENCODING", message, ["encoding"]);
}
