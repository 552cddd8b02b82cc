import { SERVICES, type Service } from '@canopy/contracts';
import { databaseVariable, StartError } from '@canopy/runtime';
import { execute } from '../system/execute';
import { programOf } from '../system/programs';
import type { DatabaseAddress } from '../installation/addresses';

function runProgram(service: Service, args: string[], env: NodeJS.ProcessEnv): Promise<string> {
  return execute([process.execPath, programOf(service, 'migrate'), ...args], {
    env,
    timeout: 0,
  }).catch((error: Error) => {
    throw new StartError(error.message);
  });
}

/** The names of this release's migrations, in order. */
export async function knownMigrations(service: Service): Promise<string[]> {
  return (await runProgram(service, ['--list'], process.env)).trim().split('\n');
}

/** With `count`, only as far as an earlier release went. `env` adds to this process's variables. */
export function migrateDatabase(
  { service, cell, urls }: DatabaseAddress,
  { count, env }: { count?: number; env?: NodeJS.ProcessEnv } = {},
): Promise<string> {
  return runProgram(service, count === undefined ? [] : ['--first', String(count)], {
    ...process.env,
    ...env,
    CANOPY_CELL: cell ?? undefined,
    [databaseVariable(service, 'service')]: urls.service,
    [databaseVariable(service, 'owner')]: urls.owner,
  });
}

export async function migrate(only: Service | undefined): Promise<void> {
  const services = only
    ? [only]
    : SERVICES.filter((service) => process.env[databaseVariable(service, 'owner')]);
  if (services.length === 0) {
    const names = SERVICES.map((service) => databaseVariable(service, 'owner'));
    throw new StartError(`No database is named: set one or more of ${names.join(', ')}.`);
  }
  for (const service of services) process.stdout.write(await runProgram(service, [], process.env));
}
