import { sql, type Queries } from '@canopy/database';

/** Stores an operation that the service's next sweep runs, with no actor as its origin. */
export async function schedule(
  database: Queries,
  requestId: string,
  organizationId: number,
  name: string,
  payload: object,
): Promise<void> {
  const origin = JSON.stringify({ requestId, actor: null, impersonator: null, ip: null });
  await database.run(sql`
    insert into operations (organization_id, name, payload, origin, run_after)
    values (${organizationId}, ${name}, ${JSON.stringify(payload)}, ${origin}, now())`);
}

/** Returns whether any stored operation that came from the given request is still unfinished. */
export function hasPending(database: Queries, requestId: string): Promise<boolean> {
  return database.value(
    sql`select exists (select from operations where origin ->> 'requestId' = ${requestId})`,
  );
}

/** Describes the stored operations that are older than `seconds`. */
export function describeStuckWork(database: Queries, seconds: number): Promise<string[]> {
  return database.column(sql`
    select format('%s of organization %s has been tried %s times since %s', name, organization_id, attempts, created_at)
    from operations where not queued and created_at < now() - ${seconds} * interval '1 second'`);
}
