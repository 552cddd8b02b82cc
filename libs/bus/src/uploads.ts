import { createHash, randomUUID } from 'node:crypto';
import { Readable } from 'node:stream';
import { DomainError, unavailable } from '@canopy/contracts';
import {
  nanos,
  StorageType,
  type JetStreamManagerOptions,
  type ObjectInfo,
  type ObjectStore,
} from 'nats';
import type { Link } from './link';

/* Files that are too large for a message wait in the cell's object store until their call is served. */

const BUCKET = 'CANOPY_UPLOADS';

/** Checking would need one more leader to be there, that of the whole NATS cluster. */
const UNCHECKED: JetStreamManagerOptions = { checkAPI: false };

function storeOf(link: Link): Promise<ObjectStore> {
  return link
    .require()
    .jetstream(UNCHECKED)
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

/**
 * The library reads through a new consumer, which a cluster may place on a node that is down. This
 * asks the stream's leader for each chunk.
 */
async function read(link: Link, { nuid, chunks, digest }: ObjectInfo): Promise<Buffer> {
  const { streams } = await link.require().jetstreamManager(UNCHECKED);
  const hash = createHash('sha256');
  const parts: Uint8Array[] = [];
  for (let seq = 1; parts.length < chunks; seq++) {
    const next = { seq, next_by_subj: `$O.${BUCKET}.C.${nuid}` };
    const { data, seq: found } = await streams.getMessage(`OBJ_${BUCKET}`, next);
    hash.update(data);
    parts.push(data);
    seq = found;
  }
  if (!digest.startsWith(`SHA-256=${hash.digest('base64url')}`))
    throw unavailable('the upload was damaged in the object store');
  return Buffer.concat(parts);
}

/** Reads a file and removes it. */
export async function takeUpload(link: Link, name: string): Promise<Buffer> {
  const store = await storeOf(link).catch(down);
  const info = await store.info(name).catch(down);
  if (!info || info.deleted) throw unavailable('the upload is no longer there');
  const bytes = await read(link, info).catch(down);
  await store.delete(name).catch(down);
  return bytes;
}
