import type { Service } from '@canopy/contracts';
import { z } from 'zod';
import { CellVariables, PostgresUrl } from './variables';

/** A reason not to start that the operator can mend. It is shown as one sentence, with no stack. */
export class StartError extends Error {}

/** Reads environment variables by a schema. An empty variable counts as unset. */
export function readConfiguration<S extends z.ZodType>(schema: S): z.output<S> {
  const variables = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value));
  const result = schema.safeParse(variables);
  if (result.success) return result.data;

  // Values are left out, since many of them hold passwords.
  const problems = result.error.issues.map(({ path: [name], message }) =>
    String(name) in variables ? `${String(name)} ${message}` : `${String(name)} is not set`,
  );
  throw new StartError(`The configuration is not valid: ${[...new Set(problems)].join('; ')}.`);
}

type Role = 'service' | 'owner';

/** The commands that reach every cell's databases put the cell into the name. */
export function databaseVariable(service: Service, role: Role, cell: string | null = null): string {
  const place = cell ? `${cell.replace('-', '_')}_` : '';
  return `CANOPY_${place}${service}_DATABASE_${role === 'owner' ? 'OWNER_' : ''}URL`.toUpperCase();
}

export function readDatabaseUrl(service: Service, role: Role, cell: string | null = null): string {
  const name = databaseVariable(service, role, cell);
  return readConfiguration(z.object({ [name]: PostgresUrl }))[name] as string;
}

/** The cell that this process belongs to. Identity belongs to none. */
export function readCell(service: Service): string | null {
  return service === 'identity' ? null : readConfiguration(CellVariables).CANOPY_CELL;
}
