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

/** Returns the names of the migrations that this release has for a service, in order. */
export async function knownMigrations(service: Service): Promise<string[]> {
  return (await runMigrateProgram(service, ['--list'], process.env)).trim().split('\n');
}

/**
 * Migrates one database. With `count`, only the first `count` migrations are applied, which gives
 * the schema of an earlier release. `env` adds environment variables for the migration program.
 */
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
