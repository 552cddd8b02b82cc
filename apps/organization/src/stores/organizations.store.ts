import { notFound, type OrganizationCopy } from '@canopy/contracts';
import { assignments, row, sql, type Queries, type Values } from '@canopy/database';

export interface OrganizationRow extends OrganizationCopy {
  /** The directory's ticket for its path. The default organization's path is never given up. */
  readonly pathTicket: string | null;
  /** Its purge has begun, and cannot be taken back. */
  readonly purging: boolean;
}

const COLUMNS = sql`organization_id as id, *`;

function required(organization: OrganizationRow | undefined): OrganizationRow {
  if (!organization) throw notFound('Organization');
  return organization;
}

/** Undefined if it exists already. */
export function insert(tx: Queries, values: Values): Promise<OrganizationRow | undefined> {
  return tx.first(
    sql`insert into organizations ${row(values)} on conflict do nothing returning ${COLUMNS}`,
  );
}

export function find(tx: Queries): Promise<OrganizationRow | undefined> {
  return tx.first(sql`select ${COLUMNS} from organizations where not purging`);
}

export async function get(tx: Queries): Promise<OrganizationRow> {
  return required(await find(tx));
}

/** Changes to an organization and to its Users take turns on this lock. */
export function tryLock(tx: Queries): Promise<OrganizationRow | undefined> {
  return tx.first(sql`select ${COLUMNS} from organizations where not purging for no key update`);
}

export async function lock(tx: Queries): Promise<OrganizationRow> {
  return required(await tryLock(tx));
}

/** False unless its purge has begun and is not yet over. */
export async function lockIfPurging(tx: Queries): Promise<boolean> {
  return (await tx.run(sql`select from organizations where purging for update`)) > 0;
}

export function update(tx: Queries, values: Values): Promise<OrganizationRow> {
  return tx.one(sql`
    update organizations set ${assignments({ ...values, updatedAt: sql`now()` })}, version = version + 1
    returning ${COLUMNS}`);
}

export function markDeleted(tx: Queries): Promise<OrganizationRow> {
  return update(tx, { deletedAt: sql`now()` });
}

export function findDueForPurge(unscoped: Queries, retentionDays: number): Promise<number[]> {
  return unscoped.column(sql`select organizations_due_for_purge(${retentionDays})`);
}
