import { setTimeout as sleep } from 'node:timers/promises';
import { sql, type Sql } from '@canopy/database';
import type { Session } from '../connections/session';
import { ACCOUNT, COPIES, REQUEST_ID, type Copy, type Databases } from './copies';
import { recordRepair } from './repair-events';

export interface Difference {
  readonly copy: Copy;
  readonly organizationId: number;
  readonly id: number;
  readonly description: string;
}

type Pair = { key: number; value: string };

/** Longer than a change takes to reach its copies. */
const SECOND_LOOK_MS = 2_000;

/** The keys whose values differ between the two sides, or that only one has. */
async function compare(
  databases: Databases,
  cell: string,
  { original, copy }: Copy,
  pairsOf: (rows: Sql) => Sql,
): Promise<[number, string | undefined, string | undefined][]> {
  const read = async (side: Copy['copy']): Promise<Map<number, string>> =>
    new Map(
      (await databases[side.in].rows<Pair>(pairsOf(side.rows(cell)))).map(({ key, value }) => [
        key,
        value,
      ]),
    );
  const [ours, theirs] = await Promise.all([read(original), read(copy)]);
  return [...new Set([...ours.keys(), ...theirs.keys()])].flatMap((key) =>
    ours.get(key) === theirs.get(key) ? [] : [[key, ours.get(key), theirs.get(key)]],
  );
}

/** Organizations whose copies are rightly behind: work on them is stored and not yet done. */
async function unsettled({ identity, organization, namespace }: Databases): Promise<Set<number>> {
  const busy = sql`select organization_id from operations where not queued or name = 'admit_user'
    union select organization_id from residences where state <> 'resident'`;
  const lists = await Promise.all([
    ...[organization, namespace].map((session: Session) => session.column<number>(busy)),
    identity.column<number>(sql`
      select unnest(array[source_id, target_id]) from relocations where state = 'running'
      union select links.organization_id from operations join links on user_id = (payload ->> 'userId')::bigint where not queued`),
  ]);
  return new Set(lists.flat());
}

/** Such a copy would ignore the account's next change. One that is behind is usual: not every change is copied. */
async function accountsAhead({ identity, namespace }: Databases): Promise<Difference[]> {
  const differences: Difference[] = [];
  for (let after = { organizationId: 0, id: 0 }; ;) {
    const copies = await namespace.rows<typeof after & { version: number }>(sql`
      select organization_id, id, account_version as version from people
      where (organization_id, id) > (${after.organizationId}, ${after.id}) and role is not null order by 1, 2 limit 10000`);
    const originals = await identity.rows<{ id: number; version: number }>(
      sql`select id, version from accounts where id = any (${copies.map(({ id }) => id)})`,
    );
    const versions = new Map(originals.map(({ id, version }) => [id, version]));
    for (const { organizationId, id, version } of copies)
      if (version > (versions.get(id) ?? Infinity))
        differences.push({
          copy: ACCOUNT,
          organizationId,
          id,
          description: `account ${id} in organization ${organizationId}: namespace has a later version than identity`,
        });
    const last = copies.at(-1);
    if (!last) return differences;
    after = last;
  }
}

/** A checksum of each organization comes first, so only those that differ are read row by row. */
async function look(databases: Databases, cell: string): Promise<Difference[]> {
  const before = await unsettled(databases);
  const differences = await accountsAhead(databases);
  for (const copy of COPIES) {
    const sums = (rows: Sql): Sql => sql`
      select organization_id as key, sum(('x' || left(md5(id || value), 15))::bit(60)::bigint)::text as value from (${rows}) as side group by 1`;
    for (const [organizationId] of await compare(databases, cell, copy, sums)) {
      const values = (rows: Sql): Sql => sql`
        select id as key, string_agg(value, ' and ' order by value) as value from (${rows}) as side where organization_id = ${organizationId} group by 1`;
      for (const [id, ours = 'nothing', theirs = 'nothing'] of await compare(
        databases,
        cell,
        copy,
        values,
      )) {
        const description = `${copy.noun} ${id} in organization ${organizationId}: ${copy.original.in} has ${ours}, and ${copy.copy.in} has ${theirs}`;
        differences.push({ copy, organizationId, id, description });
      }
    }
  }
  const after = await unsettled(databases);
  return differences.filter(
    ({ organizationId }) => !before.has(organizationId) && !after.has(organizationId),
  );
}

/** Only what differs in the same way twice counts, so it is safe to ask while Canopy is in use. */
export async function findDifferences(databases: Databases, cell: string): Promise<Difference[]> {
  const first = new Set((await look(databases, cell)).map(({ description }) => description));
  if (first.size === 0) return [];
  await sleep(SECOND_LOOK_MS);
  return (await look(databases, cell)).filter(({ description }) => first.has(description));
}

/** False if the organization service has not done its part in time, as when it is not running. */
export async function repair(
  databases: Databases,
  differences: Difference[],
  everyCell: readonly string[],
  patienceMs: number,
): Promise<boolean> {
  for (const { copy, organizationId, id } of differences) {
    // The databases share no transaction. The event comes first, so that no repair goes unrecorded.
    await recordRepair(databases, { copy, organizationId, id }, everyCell);
    await copy.repair(databases, organizationId, id);
  }
  const isPending = sql`select exists (select from operations where origin ->> 'requestId' = ${REQUEST_ID})`;
  for (
    const limit = Date.now() + patienceMs;
    await databases.organization.value<boolean>(isPending);
    await sleep(200)
  )
    if (Date.now() > limit) return false;
  return true;
}
