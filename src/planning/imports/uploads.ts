import type { PrismaClient, Upload } from "../../db/generated/client.js";
import type { InputFile } from "../../formats/import-options.js";
import { FILE_LIMITS, limitExceeded, megabytes } from "../../formats/limits.js";
import { InputError } from "../../timetable/input-error.js";
import { checkedName } from "../names.js";
import { notFound, required, type Store } from "../store.js";
import { isStorableText } from "../text.js";

export const UPLOAD_HOURS = 24;
const EXPIRED = new Date(0);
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
  await dropExpiredUploads(db);
  const unexpired = { expiresAt: { gt: new Date() } };
  const { _sum: stored } = await db.upload.aggregate({ _sum: { size: true }, where: unexpired });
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

/** Stores a file that came within a request, for a timetable to keep. It has expired from the start. */
export async function keepFile(
  transaction: Store,
  { name, bytes }: InputFile,
  createdBy: string,
): Promise<string> {
  const data = { name, createdBy, size: bytes.length, complete: true, expiresAt: EXPIRED };
  const { id } = await transaction.upload.create({ data });
  for (let position = 0; position * CHUNK_BYTES < bytes.length; position++) {
    const chunk = Buffer.from(bytes.subarray(position * CHUNK_BYTES, (position + 1) * CHUNK_BYTES));
    await transaction.uploadChunk.createMany({ data: { uploadId: id, position, bytes: chunk } });
  }
  return id;
}

/** Those that a timetable keeps stay. */
export async function dropExpiredUploads(store: Store): Promise<void> {
  // One that is locked is being taken by an import just now.
  await store.$executeRaw`
    DELETE FROM uploads WHERE id IN (
      SELECT id FROM uploads
      WHERE "expiresAt" < ${new Date()} AND NOT EXISTS (SELECT FROM kept_sources WHERE "uploadId" = uploads.id)
      FOR UPDATE SKIP LOCKED)`;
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

/** `kept` reads one that a timetable keeps, although it has expired. */
export async function loadUpload(store: Store, id: string, kept = false): Promise<InputFile> {
  const found = kept ? store.upload.findUnique({ where: { id } }) : findUpload(store, id);
  const { name, size } = await required(found, "upload", id, ["uploadId"]);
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
  const where = { id, complete: true, expiresAt: { gt: new Date() } };
  const { count } = await store.upload.updateMany({ where, data: { expiresAt: EXPIRED } });
  if (count === 0) throw notFound("upload", id);
  await dropExpiredUploads(store);
  return id;
}
