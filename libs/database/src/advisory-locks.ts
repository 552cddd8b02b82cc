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
 *   (1, hashint8(organization))
 *     Shared by every transaction. A move takes it to wait for readers.
 *   (2, hashint8(organization))
 *     Shared by every write. A relocation takes it to wait for writers.
 *   (hashtext('outbox'), hashtext(destination))
 *     Lets one relay at a time publish to a cell.
 *   (hashtext('erasure_digest'), 0)
 *     Lets the audit service store the digest of its key only once.
 */

/**
 * The key of the backup barrier. Every scoped transaction holds this lock in shared mode. A backup
 * briefly takes it exclusively in all databases, and so sees them all at one moment.
 */
export const BACKUP_BARRIER = '3, 0';

/**
 * The lock that lets only one `canopy migrate` at a time work on a database. The key is plain text
 * because it is sent without parameters.
 */
export const MIGRATIONS_LOCK = `hashtext('migrations')`;

export const LOCKS = {
  /** Lets only one long relocation step at a time run for an organization in a cell's database. */
  relocationStep: sql`3, hashint8(current_organization())`,

  /** In `namespace`, this lock protects the shape of the organization's tree. */
  tree: sql`current_organization()`,
  /**
   * In `namespace`, this lock protects the members and shares within a top-level group. The key is
   * negative so that it cannot equal the key of `tree`.
   */
  topLevelGroup: (groupId: Sql): Sql => sql`-${groupId}`,

  /** In `audit`, this lock serializes appends to the organization's hash chain. */
  auditChain: sql`current_organization()`,
  /** Lets only one replica at a time read the event stream through the consumer of that name. */
  eventConsumer: (name: string): Sql => sql`hashtext('consumer'), hashtext(${name})`,

  /** In `identity`, this lock serializes the check that one active administrator remains. */
  administrators: sql`hashtext('administrators')`,
  /** In `identity`, this lock ensures that the Ghost User is created only once. */
  ghost: sql`hashtext('ghost')`,
  /**
   * In `identity`, this lock serializes the installation's first start and edits to its settings.
   */
  instance: sql`hashtext('instance')`,
  /** In `identity`, this lock serializes changes to the queue of moves and transfers. */
  relocationQueue: sql`hashtext('relocations')`,
  /** In `identity`, this lock serializes the check that no other account has an email address. */
  emailAddress: (key: string): Sql => sql`hashtext('address'), hashtext(${key})`,
  /**
   * In `identity`, this lock serializes the blocking of an organization's Enterprise Users, because
   * they may be its Owners.
   */
  owners: (organizationId: number): Sql =>
    sql`hashtext('owners'), hashtext(${String(organizationId)})`,
  /** In `identity`, this lock serializes the counting of the mail that an organization has sent. */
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
