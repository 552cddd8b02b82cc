import { randomInt } from 'node:crypto';
import { ok, type Client } from './client';
import type { Installation } from './installation';
import { eventually } from './wait';

const SERVICES = ['organization', 'namespace', 'audit', 'governance'];
const WORKINGS = [
  'outbox',
  'unconfirmed_events',
  'operations',
  'residences',
  'parcels',
  'changes',
  'held_nodes',
];

const STOPS = `do $do$ begin
  perform pg_advisory_xact_lock(7, -1);
  if to_regclass('test_stops') is not null then return; end if;
  create table test_stops (source_id bigint, step text, key int);
  grant select on test_stops to public;
  create function stop() returns trigger language plpgsql as $$ begin
    perform pg_advisory_xact_lock_shared(7, key) from test_stops where (source_id, step) = (new.source_id, new.step);
    return new;
  end $$;
  create trigger stop before update of step on relocations for each row execute function stop();
end $do$`;

/** The operation, once it is over. */
export function outcomeOf(
  caller: Client,
  { operation_id: id }: { operation_id: number },
  limitMs = 150_000,
) {
  return eventually(async () => {
    const operation = await ok(caller.get(`operations/${id}`));
    return operation.state !== 'running' && operation;
  }, limitMs);
}

export function startMove(installation: Installation, organization: { id: number }, cell: string) {
  return ok(installation.root.post(`admin/organizations/${organization.id}/move`, { cell }));
}

export async function move(installation: Installation, organization: { id: number }, cell: string) {
  const outcome = await outcomeOf(
    installation.root,
    await startMove(installation, organization, cell),
  );
  expect(outcome).toMatchObject({ state: 'succeeded', error: null });
  return outcome;
}

export function transfer(
  owner: Client,
  group: { id: number },
  target: { id: number },
  fields: object = {},
) {
  return owner.post(`groups/${group.id}/transfer_to_organization`, {
    organization_id: target.id,
    ...fields,
  });
}

/** Every row that a cell has of an organization, by `<service>.<table>`. Empty tables are left out. */
export async function rowsIn(installation: Installation, cell: string, { id }: { id: number }) {
  const found: Record<string, string[]> = {};
  for (const service of SERVICES) {
    const tables = await installation.sql(
      { service, cell },
      `select tablename from pg_tables where schemaname = 'public' and tablename !~ '^knex'`,
    );
    const rows = await installation.sql(
      { service, cell },
      tables
        .map(
          ({ tablename }) =>
            `select '${tablename}' as name, array_agg(t::text order by t::text) as images from ${tablename} t where organization_id = ${id}`,
        )
        .join(' union all '),
    );
    for (const { name, images } of rows)
      if (images && name !== 'residences') found[`${service}.${name}`] = images;
  }
  return found;
}

/** Of those tables, the ones that a finished or undone operation must have left empty. */
export function leftovers(rows: Record<string, string[]>) {
  return Object.keys(rows).filter((name) => WORKINGS.includes(name.split('.')[1]));
}

/**
 * Stops the coordinator just before it records a step, and so with the step before done, until
 * `release` is called. It is a trigger in the cluster's database: the product has no such switch.
 */
export async function stopBefore(
  installation: Installation,
  stops: [source: { id: number }, step: string][],
) {
  const client = await installation.connect({ service: 'identity' });
  const key = randomInt(2 ** 30);
  await client.query(STOPS);
  await client.query(`select pg_advisory_lock(7, ${key})`);
  for (const [{ id }, step] of stops)
    await client.query('insert into test_stops values ($1, $2, $3)', [id, step, key]);
  const waiting = `select from pg_locks where locktype = 'advisory' and classid = 7 and objid = ${key} and not granted`;
  return {
    reached: () =>
      eventually(async () => (await client.query(waiting)).rowCount === stops.length, 120_000),
    release: () => client.end(),
  };
}
