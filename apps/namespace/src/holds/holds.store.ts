import type { Visibility } from '@canopy/contracts';
import { row, sql, type Queries } from '@canopy/database';

export const DEPARTING = sql`select departing_user_id from holds where departing_user_id is not null`;

export async function place(
  tx: Queries,
  hold: { ticket: string; departingUserId?: number; visibility?: Visibility },
): Promise<void> {
  await tx.run(sql`insert into holds ${row(hold)} on conflict do nothing`);
}

export async function release(tx: Queries, ticket: string): Promise<void> {
  await tx.run(sql`delete from holds where ticket = ${ticket}`);
}

export function isDeparting(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(sql`select ${userId} in (${DEPARTING})`);
}

/** The visibilities that the organization is about to be given. */
export function visibilities(tx: Queries): Promise<Visibility[]> {
  return tx.column(sql`select visibility from holds where visibility is not null`);
}
