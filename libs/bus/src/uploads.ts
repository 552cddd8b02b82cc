import { randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { DomainError, unavailable } from '@canopy/contracts';
import { nanos, StorageType, type ObjectStore } from 'nats';
import type { Link } from './link';

/* Files that are too large for a message wait in the cell's object store until their call is served. */

const BUCKET = 'CANOPY_UPLOADS';

function storeOf(link: Link): Promise<ObjectStore> {
  return link
    .require()
    .jetstream()
    .views.os(BUCKET, {
      storage: StorageType.File,
      replicas: link.streamReplicas,
      // What a failed call leaves behind goes by itself.
      ttl: nanos(5 * 60_000),
      max_bytes: 1024 * 1024 * 1024,
    });
}

function down(cause: unknown): never {
  if (cause instanceof DomainError) throw cause;
  throw Object.assign(unavailable('the object store cannot be reached, or is full'), { cause });
}

/** Answers with the file's name in the store. */
export async function putUpload(link: Link, chunks: AsyncIterable<Buffer>): Promise<string> {
  const name = randomUUID();
  const store = await storeOf(link).catch(down);
  const bytes = Readable.toWeb(Readable.from(chunks, { highWaterMark: 1 }));
  await store.put({ name }, bytes as ReadableStream<Uint8Array>).catch(down);
  return name;
}

/** Reads a file and removes it. */
export async function takeUpload(link: Link, name: string): Promise<Buffer> {
  const store = await storeOf(link).catch(down);
  const found = await store.get(name).catch(down);
  if (!found) throw unavailable('the upload is no longer there');
  const [bytes, failure] = await Promise.all([buffer(found.data), found.error]).catch(down);
  if (failure) down(failure);
  await store.delete(name).catch(down);
  return bytes;
}
