import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { StartError } from '@canopy/runtime';
import { execute } from '../system/execute';
import { LOOPBACK } from './ports';
import type { PostgresBinaries } from './postgres-binaries';
import { postgresUser, type PostgresUser } from './postgres-user';

export const SUPERUSER = 'postgres';

const SETTINGS = {
  listen_addresses: LOOPBACK,
  unix_socket_directories: '',
  shared_buffers: '256MB',
  work_mem: '16MB',
  // Suits solid-state disks. The default prefers scans to the indexes that lists rely on.
  random_page_cost: '1.1',
  autovacuum_naptime: '10s',
  // An error's details can quote a row, hashes included.
  log_error_verbosity: 'terse',
};

/** Built beside its place and then moved in, so that an interrupted start leaves no half of one. */
async function initialize(
  { initdb }: PostgresBinaries,
  user: PostgresUser,
  data: string,
  password: string,
): Promise<void> {
  const draft = `${data}.new`;
  const passwordFile = `${data}.password`;
  for (const path of [draft, passwordFile]) rmSync(path, { recursive: true, force: true });
  mkdirSync(draft, { mode: 0o700 });
  writeFileSync(passwordFile, password, { mode: 0o600 });
  for (const path of [draft, passwordFile]) user.give(path);

  const options = [
    `--pgdata=${draft}`,
    `--username=${SUPERUSER}`,
    `--pwfile=${passwordFile}`,
    '--auth=scram-sha-256',
  ];
  try {
    await execute([...user.prefix, initdb, ...options, '--encoding=UTF8', '--locale=C'], {
      cwd: '/',
    });
  } catch (error) {
    throw new StartError(`PostgreSQL's folder could not be prepared: ${(error as Error).message}`);
  } finally {
    rmSync(passwordFile);
  }
  renameSync(draft, data);
}

/** Prepares a server's data under `folder`, and answers with the command that runs it. */
export async function preparePostgres(
  binaries: PostgresBinaries,
  folder: string,
  port: number,
  password: string,
): Promise<string[]> {
  const data = join(folder, 'postgres');
  const user = await postgresUser(binaries.postgres, [dirname(folder), folder], data);
  if (!existsSync(data)) await initialize(binaries, user, data, password);
  // The data folder is locked and its orphans have ended, so this can only be stale.
  rmSync(join(data, 'postmaster.pid'), { force: true });

  const settings = Object.entries({ ...SETTINGS, port }).flatMap(([name, value]) => [
    '-c',
    `${name}=${value}`,
  ]);
  return [...user.prefix, binaries.postgres, '-D', data, ...settings];
}
