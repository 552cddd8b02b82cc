import type { Service } from '@canopy/contracts';
import { z } from 'zod';
import { CellVariables, PostgresUrl } from './variables';

/** A startup failure that the operator can fix. It is printed as one sentence, with no stack. */
export class StartError extends Error {}

/** Reads environment variables by a schema. An empty variable counts as unset. */
export function readConfiguration<S extends z.ZodType>(schema: S): z.output<S> {
  const variables = Object.fromEntries(Object.entries(process.env).filter(([, value]) => value));
  const result = schema.safeParse(variables);
  if (result.success) return result.data;

  // The variables' values are left out of the error, because many of them contain passwords.
  const problems = result.error.issues.map(({ path: [name], message }) =>
    String(name) in variables ? `${String(name)} ${message}` : `${String(name)} is not set`,
  );
  throw new StartError(`The configuration is not valid: ${[...new Set(problems)].join('; ')}.`);
}

type Role = 'service' | 'owner';

/**
 * Returns the name of the variable that has a database's URL. Commands that connect to every cell's
 * databases pass `cell`, which becomes part of the name.
 */
export function databaseVariable(service: Service, role: Role, cell: string | null = null): string {
  const place = cell ? `${cell.replace('-', '_')}_` : '';
  return `CANOPY_${place}${service}_DATABASE_${role === 'owner' ? 'OWNER_' : ''}URL`.toUpperCase();
}

export function readDatabaseUrl(service: Service, role: Role, cell: string | null = null): string {
  const name = databaseVariable(service, role, cell);
  return readConfiguration(z.object({ [name]: PostgresUrl }))[name] as string;
}

/** Returns the cell that this process belongs to, or null for `identity`, which is in no cell. */
export function readCell(service: Service): string | null {
  return service === 'identity' ? null : readConfiguration(CellVariables).CANOPY_CELL;
}
