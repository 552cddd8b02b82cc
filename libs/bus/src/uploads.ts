import { createHash } from 'node:crypto';
import { DomainError, unavailable } from '@canopy/contracts';
import { DiscardPolicy, nanos, type ObjectInfo } from 'nats';
import type { Link } from './link';
import {
  ensureStream,
  hasApiError,
  managerOf,
  NO_MESSAGE,
  streamsOf,
  type Stream,
} from './streams';

/*
 * An uploaded file can be too large for a NATS message, so it waits in the cell's object store
 * until a service handles the call that names it.
 *
 * This file writes and reads the object store's format itself. The nats library sends chunks without
 * waiting for the server, reads through a consumer that a NATS cluster may place on a node that is
 * down, and creates its bucket with a field that newer servers refuse.
 */

const BUCKET = 'CANOPY_UPLOADS';
const CHUNK_BYTES = 512 * 1024;
const TIMEOUT_MS = 5_000;

/** The most bytes that wait in one cell, from all gateways together. */
export const MAX_WAITING_UPLOAD_BYTES = 512 * 1024 * 1024;

const UPLOADS: Stream = {
  name: `OBJ_${BUCKET}`,
  subjects: [`$O.${BUCKET}.C.>`, `$O.${BUCKET}.M.>`],
  // An upload whose gateway died expires after this time.
  max_age: nanos(5 * 60_000),
  max_bytes: MAX_WAITING_UPLOAD_BYTES,
  discard: DiscardPolicy.New,
  allow_rollup_hdrs: true,
};

const chunkSubject = (id: string): string => `$O.${BUCKET}.C.${id}`;
const infoSubject = (name: string): string =>
  `$O.${BUCKET}.M.${Buffer.from(name).toString('base64url')}`;

function down(cause: unknown): never {
  if (cause instanceof DomainError) throw cause;
  throw Object.assign(unavailable('the object store cannot be reached, or is full'), { cause });
}

async function* inChunks(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let parts: Buffer[] = [];
  let size = 0;
  for await (const part of source) {
    parts.push(part);
    if ((size += part.length) < CHUNK_BYTES) continue;
    yield Buffer.concat(parts);
    [parts, size] = [[], 0];
  }
  if (size > 0) yield Buffer.concat(parts);
}

/** Stores a file in the cell's object store under a UUID, with one chunk in flight at a time. */
export async function putUpload(
  link: Link,
  name: string,
  source: AsyncIterable<Buffer>,
): Promise<void> {
  await ensureStream(link, UPLOADS).catch(down);
  const stream = streamsOf(link, TIMEOUT_MS);
  const hash = createHash('sha256');
  const info = { bucket: BUCKET, name, nuid: name, size: 0, chunks: 0 };
  for await (const chunk of inChunks(source)) {
    await stream.publish(chunkSubject(name), chunk).catch(down);
    hash.update(chunk);
    info.size += chunk.length;
    info.chunks++;
  }
  const digest = `SHA-256=${hash.digest('base64url')}=`;
  await stream.publish(infoSubject(name), JSON.stringify({ ...info, digest })).catch(down);
}

/** Deletes the contents of a file that `putUpload` stored, or began to store. */
export async function dropUpload(link: Link, name: string): Promise<void> {
  const { streams } = await managerOf(link);
  await streams.purge(UPLOADS.name, { filter: chunkSubject(name) });
}

async function read(link: Link, name: string): Promise<{ id: string; bytes: Buffer }> {
  const { streams } = await managerOf(link, TIMEOUT_MS);
  const info = await streams.getMessage(UPLOADS.name, { last_by_subj: infoSubject(name) });
  const { nuid: id, size, digest } = info.json<ObjectInfo>();
  const bytes = Buffer.allocUnsafeSlow(size);
  for (let seq = 1, filled = 0; filled < size; seq++) {
    const next = { seq, next_by_subj: chunkSubject(id) };
    const chunk = await streams.getMessage(UPLOADS.name, next);
    const { data } = chunk;
    bytes.set(data, filled);
    filled += data.length;
    seq = chunk.seq;
  }
  if (!digest.startsWith(`SHA-256=${createHash('sha256').update(bytes).digest('base64url')}`))
    throw unavailable('the upload was damaged in the object store');
  return { id, bytes };
}

/** Reads an uploaded file from the object store, and then deletes it there. */
export async function takeUpload(link: Link, name: string): Promise<Buffer> {
  const { id, bytes } = await read(link, name).catch((error: unknown) =>
    down(hasApiError(error, NO_MESSAGE) ? unavailable('the upload is no longer there') : error),
  );
  await dropUpload(link, id).catch(down);
  return bytes;
}
