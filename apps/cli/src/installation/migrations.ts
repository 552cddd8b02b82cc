import type { Service } from '@canopy/contracts';
import { databaseVariable, StartError } from '@canopy/runtime';
import type { DatabaseLocation } from '../connections/database-location';
import { execute } from '../system/execute';
import { programOf } from '../system/programs';

/** Runs a service's `migrate` program, and returns what it printed. */
export function runMigrateProgram(
  service: Service,
  args: string[],
  env: NodeJS.ProcessEnv,
): Promise<string> {
  return execute([process.execPath, programOf(service, 'migrate'), ...args], {
    env,
    timeout: 0,
  }).catch((error: Error) => {
    throw new StartError(error.message);
  });
}

/** The names of this release's migrations, in order. */
export async function knownMigrations(service: Service): Promise<string[]> {
  return (await runMigrateProgram(service, ['--list'], process.env)).trim().split('\n');
}

/** With `count`, only as far as an earlier release went. `env` adds to this process's variables. */
export function migrateDatabase(
  { service, cell, urls }: DatabaseLocation,
  { count, env }: { count?: number; env?: NodeJS.ProcessEnv } = {},
): Promise<string> {
  return runMigrateProgram(service, count === undefined ? [] : ['--first', String(count)], {
    ...process.env,
    ...env,
    CANOPY_CELL: cell ?? undefined,
    [databaseVariable(service, 'service')]: urls.service,
    [databaseVariable(service, 'owner')]: urls.owner,
  });
}
