// A timetable keeps the file and the options that it was read with, so that a new version needs no upload.
import type { KeptSource, Timetable } from "../../db/generated/client.js";
import { InputError } from "../../timetable/input-error.js";
import { asJson, required, type Store } from "../store.js";
import { decodeFile, type FileSource } from "./file-source.js";
import type { GivenOptions, TimetableSource } from "./import-files.js";
import { keepFile } from "./uploads.js";

/** A request with whatever it takes from an earlier version filled in. */
export interface FullSource extends TimetableSource {
  earlier?: KeptSource;
}

function optionsOf({ options }: KeptSource): GivenOptions {
  return options as GivenOptions;
}

/** An absent option keeps the earlier version's value, and null clears it. */
export async function withEarlierVersion(store: Store, request: TimetableSource): Promise<FullSource> {
  const id = request.basedOnId;
  if (id == null) return request;
  const lookup = store.timetable.findUnique({ where: { id }, include: { source: true } });
  const { name, serviceDate, source } = await required(lookup, "timetable", id, ["basedOnId"]);
  if (!source) {
    const message = `The timetable "${name}" was typed in, or imported before files were kept. Import its file once more.`;
    throw new InputError({ code: "NO_SOURCE", message, field: ["basedOnId"] });
  }
  const changes = Object.entries(request.options ?? {}).filter(([, value]) => value !== undefined);
  const replaced = request.options?.mappingId == null ? {} : { mapping: null };
  const options = { ...optionsOf(source), ...replaced, ...Object.fromEntries(changes) };
  // Another file is likely to be for other dates.
  if (request.file || request.uploadId != null) return { ...request, options, earlier: source };
  const date =
    request.serviceDate === undefined ? serviceDate?.toISOString().slice(0, 10) : request.serviceDate;
  return { ...request, options, serviceDate: date, earlier: source, keptUploadId: source.uploadId };
}

export async function keepSource(
  transaction: Store,
  timetable: Timetable,
  source: FileSource & Pick<FullSource, "earlier">,
  options: GivenOptions,
): Promise<void> {
  const { file, earlier } = source;
  const uploadId = file
    ? await keepFile(transaction, decodeFile(file, ["file"]), timetable.createdBy)
    : ((source.uploadId ?? source.keptUploadId) as string);
  await transaction.keptSource.create({
    data: {
      timetableId: timetable.id,
      uploadId,
      options: asJson(options),
      previousId: earlier?.timetableId,
      version: (earlier?.version ?? 0) + 1,
    },
  });
}
