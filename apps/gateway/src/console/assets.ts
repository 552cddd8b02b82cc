import { readdir, readFile } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';

const TYPES: Record<string, string> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

interface Asset {
  readonly type: string;
  readonly plain: Buffer;
  readonly gzipped: Buffer;
}

export interface Build {
  readonly page: string;
  readonly assets: ReadonlyMap<string, Asset>;
}

/**
 * Reads the console's built files into memory. They total about a megabyte, and serving them from
 * memory means that no path from a request ever reaches the file system.
 */
export async function readBuild(folder: string): Promise<Build> {
  const assets = new Map<string, Asset>();
  for (const name of await readdir(join(folder, 'assets'))) {
    const plain = await readFile(join(folder, 'assets', name));
    const type = TYPES[extname(name)] ?? 'application/octet-stream';
    assets.set(name, { type, plain, gzipped: await promisify(gzip)(plain, { level: 9 }) });
  }
  return { page: await readFile(join(folder, 'index.html'), 'utf8'), assets };
}
