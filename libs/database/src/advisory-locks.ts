import { type Queries } from './connection';
import { sql, type Sql } from './sql';

/*
 * Every advisory lock key, so that two features cannot choose the same one by accident.
 *
 * Processes of two releases run side by side during an upgrade, so a key must never change.
 * PostgreSQL keeps keys of one number apart from keys of two, and each database has its own.
 *
 * These keys are taken inside SQL functions, which each service's schema.sql shows:
 *
 *   (1, hashint8(organization))                  Shared by every transaction. A move takes it to wait for readers.
 *   (2, hashint8(organization))                  Shared by every write. A relocation takes it to wait for writers.
 *   (hashtext('outbox'), hashtext(destination))  Lets one relay at a time publish to a cell.
 *   (hashtext('erasure_digest'), 0)              Lets the audit service store the digest of its key only once.
 */

/**
 * Every scoped transaction holds this lock in shared mode. A backup takes it exclusively in all
 * databases for a moment, and so sees one state of them all. It is plain text because it is sent
 * together with `begin`, in a message that cannot have parameters.
 */
export const BACKUP_BARRIER = '3, 0';

/** Lets one `canopy migrate` at a time work on a database. It is plain text because knex sends it. */
export const MIGRATIONS_LOCK = `hashtext('migrations')`;

export const LOCKS = {
  /** In a cell's databases: one long step of a relocation at a time, for each organization. */
  relocationStep: sql`3, hashint8(current_organization())`,

  /** In `namespace`: the shape of the organization's tree. */
  tree: sql`current_organization()`,
  /** In `namespace`: the members and shares within a top-level group. It is negative, to differ from `tree`. */
  topLevelGroup: (groupId: Sql): Sql => sql`-${groupId}`,

  /** In `audit`: the end of the organization's hash chain. */
  auditChain: sql`current_organization()`,

  /** In `identity`: the check that one active administrator remains. */
  administrators: sql`hashtext('administrators')`,
  /** In `identity`: the creation of the Ghost User. */
  ghost: sql`hashtext('ghost')`,
  /** In `identity`: the settings of the installation, and its first start. */
  instance: sql`hashtext('instance')`,
  /** In `identity`: the queue of moves and transfers. */
  relocationQueue: sql`hashtext('relocations')`,
  /** In `identity`: the check that no other account has an email address. */
  emailAddress: (key: string): Sql => sql`hashtext('address'), hashtext(${key})`,
  /** In `identity`: the blocking of an organization's Enterprise Users, who may be its Owners. */
  owners: (organizationId: number): Sql =>
    sql`hashtext('owners'), hashtext(${String(organizationId)})`,
  /** In `identity`: the count of the mail that an organization has sent. */
  organizationMail: (organizationId: number): Sql =>
    sql`hashtext('mail'), hashtext(${String(organizationId)})`,
};

/** Waits for one of the `LOCKS`, and holds it until the transaction ends. */
export async function takeLock(tx: Queries, key: Sql): Promise<void> {
  await tx.run(sql`select pg_advisory_xact_lock(${key})`);
}

/** Like `takeLock`, but any number of transactions can share the lock. */
export async function takeSharedLock(tx: Queries, key: Sql): Promise<void> {
  await tx.run(sql`select pg_advisory_xact_lock_shared(${key})`);
}

/** Like `takeLock`, but returns false at once if another transaction has the lock. */
export function tryLock(tx: Queries, key: Sql): Promise<boolean> {
  return tx.value(sql`select pg_try_advisory_xact_lock(${key})`);
}
