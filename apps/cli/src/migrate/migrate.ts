import { SERVICES, type Service } from '@canopy/contracts';
import { databaseVariable, StartError } from '@canopy/runtime';
import { runMigrateProgram } from '../installation/migrations';

export async function migrate(only: Service | undefined): Promise<void> {
  const services = only
    ? [only]
    : SERVICES.filter((service) => process.env[databaseVariable(service, 'owner')]);
  if (services.length === 0) {
    const names = SERVICES.map((service) => databaseVariable(service, 'owner'));
    throw new StartError(`No database is named: set one or more of ${names.join(', ')}.`);
  }
  for (const service of services)
    process.stdout.write(await runMigrateProgram(service, [], process.env));
}
