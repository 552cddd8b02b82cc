import type { Visibility } from '@canopy/contracts';
import { row, sql, type Queries } from '@canopy/database';

/**
 * Selects the ids of the people whose departure is reserved. The table `holds` stores reservations.
 */
export const DEPARTING = sql`select departing_user_id from holds where departing_user_id is not null`;

export async function insert(
  tx: Queries,
  reservation: { ticket: string; departingUserId?: number; visibility?: Visibility },
): Promise<void> {
  await tx.run(sql`insert into holds ${row(reservation)} on conflict do nothing`);
}

export async function release(tx: Queries, ticket: string): Promise<void> {
  await tx.run(sql`delete from holds where ticket = ${ticket}`);
}

export function isDeparting(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(sql`select ${userId} in (${DEPARTING})`);
}

export function isAnyDeparting(tx: Queries, userIds: number[]): Promise<boolean> {
  return tx.value(sql`select exists (${DEPARTING} and departing_user_id = any (${userIds}))`);
}

/**
 * Returns whether a person has a membership, an access request or a sent invitation in a group or
 * project that is frozen for a transfer. Their departure would have to change those rows.
 */
export function isInTransfer(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(sql`
    select exists (select from held_nodes where id in (
      select node_id from members where user_id = ${userId}
      union all select node_id from access_requests where user_id = ${userId}
      union all select node_id from invitations where invited_by = ${userId}))`);
}

/**
 * Returns the visibilities that are reserved for the organization, which it is about to be given.
 */
export function visibilities(tx: Queries): Promise<Visibility[]> {
  return tx.column(sql`select visibility from holds where visibility is not null`);
}
