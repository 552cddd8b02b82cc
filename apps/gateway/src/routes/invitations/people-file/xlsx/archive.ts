import { once } from 'node:events';
import { crc32 } from 'node:zlib';
import { DomainError, invalid } from '@canopy/contracts';
import { fromBufferPromise, type Entry } from 'yauzl';

export const MAX_EXPANDED_BYTES = 32 * 1024 * 1024;
export const MAX_PARTS = 1_000;

/** Returns the content of one part of a workbook, or null if the workbook has no such part. */
export type ReadPart = (path: string) => Promise<Buffer[] | null>;

export function damaged(cause: string): DomainError {
  return invalid('file', `is not a readable .xlsx workbook: ${cause}`);
}

export function expandsTooFar(): DomainError {
  return new DomainError(
    'too_large',
    `The workbook expands to more than ${MAX_EXPANDED_BYTES / 1024 / 1024} MB`,
  );
}

function refuse(error: unknown): never {
  if (error instanceof DomainError) throw error;
  throw damaged(`its ZIP archive is damaged (${(error as Error).message.slice(0, 100)})`);
}

async function listParts(bytes: Buffer): Promise<ReadPart> {
  const zip = await fromBufferPromise(bytes, { validateEntrySizes: true });
  if (zip.entryCount > MAX_PARTS)
    throw new DomainError(
      'too_large',
      `The workbook has more than ${MAX_PARTS.toLocaleString('en')} parts`,
    );
  const entries = new Map<string, Entry>();
  let size = 0;
  for await (const entry of zip.eachEntry()) {
    size += entry.uncompressedSize;
    if (size > MAX_EXPANDED_BYTES) throw expandsTooFar();
    entries.set(entry.fileName.toLowerCase(), entry);
  }

  return async (path) => {
    const entry = entries.get(path.toLowerCase());
    if (!entry) return null;
    // Each part is read once, so that many references to one part cannot multiply the work.
    entries.delete(path.toLowerCase());
    const stream = await zip.openReadStreamPromise(entry);
    const chunks: Buffer[] = [];
    stream.on('data', (chunk: Buffer) => chunks.push(chunk));
    await once(stream, 'end');
    if (chunks.reduce((sum, chunk) => crc32(chunk, sum), 0) !== entry.crc32)
      throw new Error('a checksum is wrong');
    return chunks;
  };
}

/**
 * Opens the ZIP archive of a workbook. The declared sizes of its parts are checked before anything
 * is expanded, and a part that outgrows its declared size is refused before any of it is parsed.
 */
export async function openArchive(bytes: Buffer): Promise<ReadPart> {
  const read = await listParts(bytes).catch(refuse);
  return (path) => read(path).catch(refuse);
}
