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
  // This `random_page_cost` suits solid-state disks. With PostgreSQL's default, the planner prefers
  // sequential scans to the indexes that Canopy's lists rely on.
  random_page_cost: '1.1',
  autovacuum_naptime: '10s',
  // PostgreSQL's log omits the details of errors, because they can quote a row that contains a
  // password hash.
  log_error_verbosity: 'terse',
};

/**
 * Runs `initdb` in a temporary folder and then renames the folder, so that an interrupted start
 * never leaves a half-initialized PostgreSQL data directory.
 */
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

/**
 * Creates a PostgreSQL data directory under `folder` if there is none, and returns the command that
 * runs the server.
 */
export async function preparePostgres(
  binaries: PostgresBinaries,
  folder: string,
  port: number,
  password: string,
): Promise<string[]> {
  const data = join(folder, 'postgres');
  const user = await postgresUser(binaries.postgres, [dirname(folder), folder], data);
  if (!existsSync(data)) await initialize(binaries, user, data, password);
  // Any `postmaster.pid` file is stale, because this process has locked the data folder and has
  // ended the processes that an earlier run left behind.
  rmSync(join(data, 'postmaster.pid'), { force: true });

  const settings = Object.entries({ ...SETTINGS, port }).flatMap(([name, value]) => [
    '-c',
    `${name}=${value}`,
  ]);
  return [...user.prefix, binaries.postgres, '-D', data, ...settings];
}
