import type { Service } from '@canopy/contracts';
import { z } from 'zod';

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

export function wholeNumber(min: number, max: number): z.ZodType<number> {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export function oneOf<const T extends readonly [string, ...string[]]>(
  values: T,
): z.ZodType<T[number]> {
  return z.enum(values, { error: `must be one of ${values.join(', ')}` });
}

export const Port = wholeNumber(1, 65_535);

export const PostgresUrl = z.url({
  protocol: /^postgres(ql)?$/,
  error: 'must be a postgres:// URL',
});

/** The base of every link that Canopy gives out. It never comes from a request's Host header. */
export const ExternalUrl = z
  .url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })
  .transform((url) => url.replace(/\/+$/, ''));

const NatsUrl = z.url({ protocol: /^(nats|tls)$/, error: 'must be a nats:// or tls:// URL' });

/** The number also picks the range from which the cell gives out ids. */
export const CellName = z.string().regex(/^cell-[1-9]\d{0,2}$/, {
  error: 'must name cells as cell-1, cell-2 and so on, up to cell-999',
});

const CellUrls = z
  .string()
  .transform((list) => list.split(',').map((entry) => entry.trim().split(/=(.*)/s, 2)))
  .pipe(z.array(z.tuple([CellName, NatsUrl], { error: 'must look like cell-1=nats://…' })));

/** What every process reads. */
export const ProcessVariables = z.object({
  CANOPY_LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  CANOPY_HOST: z.string().default('127.0.0.1'),
  CANOPY_CLUSTER_NATS_URL: NatsUrl,
  CANOPY_CELL_NATS_URLS: CellUrls,
});

export function databaseVariable(service: Service, role: 'service' | 'owner'): string {
  return `CANOPY_${service.toUpperCase()}_DATABASE_${role === 'owner' ? 'OWNER_' : ''}URL`;
}

export function readDatabaseUrl(service: Service, role: 'service' | 'owner'): string {
  const name = databaseVariable(service, role);
  return readConfiguration(z.object({ [name]: PostgresUrl }))[name] as string;
}

/** The cell that this process belongs to. Identity belongs to none. */
export function readCell(service: Service): string | null {
  if (service === 'identity') return null;
  return readConfiguration(z.object({ CANOPY_CELL: CellName })).CANOPY_CELL;
}
