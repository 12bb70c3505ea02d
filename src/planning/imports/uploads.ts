import type { PrismaClient, Upload } from "../../db/generated/client.js";
import type { InputFile } from "../../formats/import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../../formats/limits.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedName } from "../names.js";
import { notFound, required, type Store } from "../store.js";
import { isStorableText } from "../text.js";

export const UPLOAD_HOURS = 24;
const CHUNK_BYTES = 1024 * 1024;
/** All the uploads that have not expired. */
const MAX_STORED_BYTES = 32 * FILE_LIMITS.fileBytes;

export interface NewUpload {
  name: string;
  content: AsyncIterable<Buffer>;
  createdBy: string;
}

export function checkUploadSize(size: number): void {
  if (size <= FILE_LIMITS.fileBytes) return;
  throw limitExceeded(`The upload is over ${megabytes(FILE_LIMITS.fileBytes)}, the limit for a file.`);
}

/** Stores a file as it arrives. It goes to the database, so that any API process can import it. */
export async function storeUpload(
  db: PrismaClient,
  { name, content, createdBy }: NewUpload,
): Promise<Upload> {
  if (!isStorableText(name))
    throw new InputError({ code: "INVALID_NAME", message: "A name cannot hold a NUL.", field: ["name"] });
  await db.upload.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  const { _sum: stored } = await db.upload.aggregate({ _sum: { size: true } });
  if ((stored.size ?? 0) >= MAX_STORED_BYTES) {
    throw limitExceeded(
      `Uploads already take ${megabytes(MAX_STORED_BYTES)}, the limit. Delete some, or let them expire.`,
    );
  }
  const expiresAt = new Date(Date.now() + UPLOAD_HOURS * 3_600_000);
  const { id } = await db.upload.create({ data: { name: checkedName(name), createdBy, expiresAt } });
  try {
    let size = 0;
    let position = 0;
    for await (const bytes of rechunked(content)) {
      size += bytes.length;
      checkUploadSize(size);
      await db.uploadChunk.createMany({ data: { uploadId: id, position: position++, bytes } });
    }
    if (size === 0)
      throw new InputError({
        code: "EMPTY_FILE",
        message: "The upload is empty. Send the file's bytes as the request's body.",
      });
    return await db.upload.update({ where: { id }, data: { size, complete: true } });
  } catch (error) {
    await db.upload.deleteMany({ where: { id } });
    throw error;
  }
}

async function* rechunked(content: AsyncIterable<Buffer>): AsyncGenerator<Buffer<ArrayBuffer>> {
  let held: Buffer[] = [];
  let size = 0;
  for await (const piece of content) {
    held.push(piece);
    size += piece.length;
    if (size < CHUNK_BYTES) continue;
    yield Buffer.concat(held);
    [held, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(held);
}

export function findUpload(store: Store, id: string): Promise<Upload | null> {
  return store.upload.findFirst({ where: { id, complete: true, expiresAt: { gt: new Date() } } });
}

export async function loadUpload(store: Store, id: string): Promise<InputFile> {
  const { name, size } = await required(findUpload(store, id), "upload", id, ["uploadId"]);
  const bytes = new Uint8Array(size);
  // A chunk at a time, so that decoding a large file never holds up other requests.
  for (let position = 0, filled = 0; filled < size; position++) {
    const lookup = store.uploadChunk.findUnique({ where: { uploadId_position: { uploadId: id, position } } });
    const chunk = await required(lookup, "upload", id, ["uploadId"]);
    bytes.set(chunk.bytes, filled);
    filled += chunk.bytes.length;
  }
  return { name, bytes };
}

export async function deleteUpload(store: Store, id: string): Promise<string> {
  const { count } = await store.upload.deleteMany({ where: { id, complete: true } });
  if (count === 0) throw notFound("upload", id);
  return id;
}
