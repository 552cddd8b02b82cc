import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import {
  access,
  constants,
  mkdir,
  mkdtemp,
  readdir,
  rename,
  rm,
  writeFile,
} from 'node:fs/promises';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { readConfiguration, StartError, UpVariables } from '@canopy/runtime';
import { execute } from '../system/execute';

const RELEASE = 'v2.15.1';
const RELEASES = 'https://github.com/nats-io/nats-server/releases/download';

/** Returns whether a program runs and is `nats-server` version 2.9 or later. */
async function isUsable(program: string): Promise<boolean> {
  const printed = await execute([program, '--version']).catch(() => '');
  const [, major = 0, minor = 0] = /nats-server: v(\d+)\.(\d+)/.exec(printed)?.map(Number) ?? [];
  return major > 2 || (major === 2 && minor >= 9);
}

/**
 * Downloads and unpacks the distribution's `nats-server` package with apt, without needing root. If
 * the download fails, it is retried with fresh package lists kept in the scratch folder.
 */
async function fromDistribution(scratch: string): Promise<string> {
  const download = (...options: string[]): Promise<string> =>
    execute(['apt-get', ...options, 'download', 'nats-server'], { cwd: scratch });
  await download().catch(async () => {
    await mkdir(join(scratch, 'lists', 'partial'), { recursive: true });
    const own = [
      '-o',
      `Dir::State::Lists=${join(scratch, 'lists')}`,
      '-o',
      `Dir::Cache=${scratch}`,
    ];
    await execute(['apt-get', ...own, 'update']);
    await download(...own);
  });
  const archive = (await readdir(scratch)).find((name) => name.endsWith('.deb')) ?? '';
  await execute(['dpkg', '-x', archive, 'unpacked'], { cwd: scratch });
  return (
    ['sbin', 'bin']
      .map((bin) => join(scratch, 'unpacked', 'usr', bin, 'nats-server'))
      .find(existsSync) ?? ''
  );
}

export async function fromRelease(scratch: string, releases = RELEASES): Promise<string> {
  const get = async (file: string): Promise<Buffer> => {
    const response = await fetch(`${releases}/${RELEASE}/${file}`, {
      signal: AbortSignal.timeout(120_000),
    });
    if (!response.ok) throw new Error(`${file}: ${response.status}`);
    return Buffer.from(await response.arrayBuffer());
  };
  const name = `nats-server-${RELEASE}-${process.platform}-${process.arch === 'x64' ? 'amd64' : process.arch}`;
  const archive = await get(`${name}.tar.gz`);
  const checksum = createHash('sha256').update(archive).digest('hex');
  if (!(await get('SHA256SUMS')).includes(`${checksum}  ${name}.tar.gz`))
    throw new Error('The checksum does not match');

  await writeFile(join(scratch, 'release.tar.gz'), archive);
  await execute(['tar', '-xzf', 'release.tar.gz'], { cwd: scratch });
  return join(scratch, name, 'nats-server');
}

async function obtain(cache: string): Promise<boolean> {
  for (const source of [fromDistribution, fromRelease]) {
    const scratch = await mkdtemp(join(cache, 'download-'));
    try {
      const program = await source(scratch).catch(() => null);
      if (!program || !(await isUsable(program))) continue;
      await rename(program, join(cache, 'nats-server'));
      return true;
    } finally {
      await rm(scratch, { recursive: true, force: true });
    }
  }
  return false;
}

/**
 * Returns the path of a `nats-server` program: the one named by `CANOPY_NATS_SERVER`, one on
 * `PATH`, or one that was downloaded earlier. If there is none, one is downloaded.
 */
export async function findNatsServer(
  fallbackCache: string,
  announce: (step: string) => void,
): Promise<string> {
  const named = readConfiguration(UpVariables).CANOPY_NATS_SERVER;
  if (named) {
    if (await isUsable(named)) return named.includes('/') ? resolve(named) : named;
    throw new StartError(
      `CANOPY_NATS_SERVER names ${named}, which is not a nats-server of version 2.9 or later.`,
    );
  }

  const usual = join(process.env['XDG_CACHE_HOME'] || join(homedir(), '.cache'), 'canopy');
  const folders = [...(process.env['PATH'] ?? '').split(delimiter), usual, fallbackCache];
  for (const program of folders
    .map((folder) => resolve(folder, 'nats-server'))
    .filter(existsSync)) {
    if (await isUsable(program)) return program;
  }

  announce('Fetching nats-server');
  for (const cache of [usual, fallbackCache]) {
    const writable = await mkdir(cache, { recursive: true })
      .then(() => access(cache, constants.W_OK))
      .then(
        () => true,
        () => false,
      );
    if (!writable) continue;
    if (await obtain(cache)) return join(cache, 'nats-server');
    break;
  }
  throw new StartError(
    'nats-server was not found and could not be fetched: install version 2.9 or later on PATH, or name it in CANOPY_NATS_SERVER.',
  );
}
