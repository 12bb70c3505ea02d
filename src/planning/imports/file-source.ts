import type { InputFile } from "../../formats/import-options.js";
import { refusal } from "../../timetable/input-error.js";
import { quoted, say } from "../../timetable/phrase.js";
import { checkedName } from "../names.js";
import type { Store } from "../store.js";
import { loadUpload } from "./uploads.js";

export interface EncodedFile {
  name: string;
  base64: string;
}

/** Exactly one of these. */
export interface FileSource {
  file?: EncodedFile | null;
  uploadId?: string | null;
  /** Never from a client: the file that an earlier version of a timetable keeps. */
  keptUploadId?: string;
}

/** Node skips what is not base64 in silence, which would turn a plain file sent by mistake into rubbish. */
export function decodeFile({ name, base64 }: EncodedFile, field: string[]): InputFile {
  const text = base64.replace(/^data:[^,]{0,200};base64,/, "");
  const stray = /[^\w+/=\s-]|=\s*[^=\s]/.exec(text);
  if (stray) {
    const message = say(
      "The content of {name} is not base64: it has {stray} at position {index}.",
      "O conteúdo de {name} não é base64: tem {stray} na posição {index}.",
      { name, stray: quoted(stray[0]), index: stray.index },
    );
    throw refusal("INVALID_BASE64", message, [...field, "base64"]);
  }
  return { name: checkedName(name, [...field, "name"]), bytes: Buffer.from(text, "base64") };
}

export async function loadFile(
  store: Store,
  { file, uploadId, keptUploadId }: FileSource,
): Promise<InputFile> {
  if (keptUploadId) return loadUpload(store, keptUploadId, true);
  if (file && uploadId == null) return decodeFile(file, ["file"]);
  if (!file && uploadId != null) return loadUpload(store, uploadId);
  throw refusal(
    "ONE_FILE_NEEDED",
    say("Give either `file` or `uploadId`.", "Informe `file` ou `uploadId`."),
    ["file"],
  );
}

/** The field that holds the file, which is at fault when a reader names no other. */
export function fileField({ file, keptUploadId }: FileSource): string[] {
  if (keptUploadId) return ["basedOnId"];
  return [file ? "file" : "uploadId"];
}
