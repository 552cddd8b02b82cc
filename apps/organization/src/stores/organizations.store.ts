import { notFound, type OrganizationCopy } from '@canopy/contracts';
import { assignments, row, sql, type Queries, type Values } from '@canopy/database';

export interface OrganizationRow extends OrganizationCopy {
  /**
   * The random id under which `identity` has reserved this organization's path. The id is needed to
   * release the path later. It is null for the default organization, whose path never changes.
   */
  readonly pathTicket: string | null;
  /** Whether the organization's purge has begun. A purge cannot be cancelled. */
  readonly purging: boolean;
}

const COLUMNS = sql`organization_id as id, *`;

function required(organization: OrganizationRow | undefined): OrganizationRow {
  if (!organization) throw notFound('Organization');
  return organization;
}

/** Stores a new organization. Returns undefined if the organization already exists. */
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

/**
 * Locks the organization's row, so that changes to the organization and its Users run one at a
 * time. Returns undefined if the organization does not exist or is being purged.
 */
export function tryLock(tx: Queries): Promise<OrganizationRow | undefined> {
  return tx.first(sql`select ${COLUMNS} from organizations where not purging for no key update`);
}

export async function lock(tx: Queries): Promise<OrganizationRow> {
  return required(await tryLock(tx));
}

/**
 * Locks the row of an organization that is being purged. Returns false if the purge has not begun
 * or has already finished.
 */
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
