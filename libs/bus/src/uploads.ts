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

/*
 * An uploaded file can be too large for a NATS message, so it waits in the cell's object store
 * until a service handles the call that names it.
 */

const BUCKET = 'CANOPY_UPLOADS';

/**
 * Skips the check that JetStream is enabled, because that check needs the leader of the whole NATS
 * cluster to be available.
 */
const UNCHECKED: JetStreamManagerOptions = { checkAPI: false };

function storeOf(link: Link): Promise<ObjectStore> {
  return link
    .require()
    .jetstream(UNCHECKED)
    .views.os(BUCKET, {
      storage: StorageType.File,
      replicas: link.streamReplicas,
      // An upload that a failed call leaves behind expires after this time.
      ttl: nanos(5 * 60_000),
      max_bytes: 1024 * 1024 * 1024,
    });
}

function down(cause: unknown): never {
  if (cause instanceof DomainError) throw cause;
  throw Object.assign(unavailable('the object store cannot be reached, or is full'), { cause });
}

/** Stores a file in the cell's object store, and returns the name that it was given there. */
export async function putUpload(link: Link, chunks: AsyncIterable<Buffer>): Promise<string> {
  const name = randomUUID();
  const store = await storeOf(link).catch(down);
  const bytes = Readable.toWeb(Readable.from(chunks, { highWaterMark: 1 }));
  await store.put({ name }, bytes as ReadableStream<Uint8Array>).catch(down);
  return name;
}

/**
 * Reads a stored file by asking the stream's leader for each chunk. The nats library would read
 * through a new consumer, which a NATS cluster may place on a node that is down.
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

/** Reads an uploaded file from the object store, and then deletes it there. */
export async function takeUpload(link: Link, name: string): Promise<Buffer> {
  const store = await storeOf(link).catch(down);
  const info = await store.info(name).catch(down);
  if (!info || info.deleted) throw unavailable('the upload is no longer there');
  const bytes = await read(link, info).catch(down);
  await store.delete(name).catch(down);
  return bytes;
}
