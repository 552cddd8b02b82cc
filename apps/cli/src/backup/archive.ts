import { once } from 'node:events';
import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGunzip, createGzip } from 'node:zlib';
import { SERVICES } from '@canopy/contracts';
import { CellName, StartError } from '@canopy/runtime';
import { extract, pack } from 'tar-stream';
import { z } from 'zod';
import type { Cipher } from './encryption';

/*
 * A backup is a gzipped tar file, which may be encrypted as a whole. Its first entry is `manifest.json`. Table data follows in the
 * text format of PostgreSQL's COPY, in entries named `<cluster or cell>/<service>/<table>/<n>.tsv`.
 * The last entry, `end`, contains the number of data entries. Later releases must be able to read
 * this format.
 */

/** A backup file, with the step that encrypts or decrypts it. */
export interface Archive {
  readonly file: string;
  readonly cipher: Cipher;
}

const FORMAT = 1;
const MANIFEST = 'manifest.json';
const END = 'end';

const Name = z.string().regex(/^[a-z_][a-z0-9_]*$/);

const DatabaseContents = z.object({
  service: z.enum(SERVICES),
  cell: CellName.nullable(),
  migrations: z.array(z.string()),
  /** The tables are ordered so that each comes after the tables that its foreign keys refer to. */
  tables: z.array(z.object({ name: Name, columns: z.array(Name) })),
  sequences: z.array(z.object({ name: Name, value: z.int() })),
});
export type DatabaseContents = z.infer<typeof DatabaseContents>;

const Manifest = z.object({
  release: z.string(),
  takenAt: z.string(),
  secrets: z.record(z.string(), z.string()),
  databases: z.array(DatabaseContents),
});
export type Manifest = z.infer<typeof Manifest>;

/**
 * A chunk of one table's data in a backup. Consecutive chunks of a table form one stream of bytes,
 * so a chunk can end in the middle of a row.
 */
export interface Piece {
  /** The name of the database, such as `cell-1/audit`. */
  readonly database: string;
  readonly table: string;
  readonly bytes: Buffer;
}

/**
 * Writes a backup file that only its owner can read. The file gets its final name only once it is
 * complete and flushed to disk.
 */
export async function writeArchive(
  { file, cipher }: Archive,
  manifest: Manifest,
  pieces: AsyncIterable<Piece>,
): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  const output = createWriteStream(draft, { mode: 0o600, flags: 'wx', flush: true });
  await once(output, 'open').catch(({ code }: NodeJS.ErrnoException) => {
    throw new StartError(`${file} cannot be written (${code}).`);
  });
  const tar = pack();
  const add = (name: string, bytes: Buffer | string): Promise<void> =>
    new Promise((resolve, reject) =>
      tar
        .entry({ name, mode: 0o600 }, bytes, (error) => (error ? reject(error) : resolve()))
        .on('error', reject),
    );
  async function fill(): Promise<void> {
    await add(MANIFEST, JSON.stringify({ format: FORMAT, ...manifest }, null, 2));
    let count = 0;
    for await (const { database, table, bytes } of pieces)
      await add(`${database}/${table}/${++count}.tsv`, bytes);
    await add(END, String(count));
    tar.finalize();
  }
  try {
    await Promise.all([pipeline(tar, createGzip({ level: 3 }), cipher, output), fill()]);
    await rename(draft, file);
  } catch (error) {
    tar.destroy();
    await rm(draft, { force: true });
    const { code, syscall } = error as NodeJS.ErrnoException;
    throw syscall ? new StartError(`${file} cannot be written (${code}).`) : error;
  }
}

async function* entriesOf({
  file,
  cipher,
}: Archive): AsyncGenerator<{ name: string; bytes: Buffer }> {
  const tar = extract();
  const reading = pipeline(createReadStream(file), cipher, createGunzip(), tar);
  reading.catch(() => {});
  try {
    for await (const entry of tar) yield { name: entry.header.name, bytes: await buffer(entry) };
    await reading;
  } catch (error) {
    if (error instanceof StartError) throw error;
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    throw new StartError(
      syscall
        ? `${file} cannot be read (${code}).`
        : `${file} is damaged, or is not a Canopy backup: ${message}.`,
    );
  }
}

/**
 * Checks a backup and returns its manifest. The whole file is read, so that damage is found before
 * anything is restored.
 */
export async function checkArchive(archive: Archive): Promise<Manifest> {
  const { file } = archive;
  let first: unknown;
  let count = 0;
  let isWhole = false;
  for await (const { name, bytes } of entriesOf(archive)) {
    if (count === 0 && name !== MANIFEST) throw new StartError(`${file} is not a Canopy backup.`);
    if (count === 0) first = parseJson(bytes);
    isWhole = name === END && Number(bytes.toString()) === count - 1;
    count++;
  }
  const format = z.object({ format: z.int() }).safeParse(first).data?.format;
  if (format !== undefined && format > FORMAT)
    throw new StartError(`${file} is from a newer release of Canopy.`);
  const manifest = Manifest.safeParse(first).data;
  if (!manifest || !isWhole) throw new StartError(`${file} is damaged, or is not a Canopy backup.`);
  return manifest;
}

function parseJson(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

export async function* readPieces(archive: Archive): AsyncGenerator<Piece> {
  for await (const { name, bytes } of entriesOf(archive)) {
    const [serverGroup, service, table] = name.split('/');
    if (table) yield { database: `${serverGroup}/${service}`, table, bytes };
  }
}
