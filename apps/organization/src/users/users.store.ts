import type { OrganizationRole, UserCopy } from '@canopy/contracts';
import { sql, type Queries } from '@canopy/database';

export function find(tx: Queries, userId: number): Promise<UserCopy | undefined> {
  return tx.first(sql`select * from users where user_id = ${userId}`);
}

export async function roleOf(tx: Queries, userId: number): Promise<OrganizationRole | null> {
  return (await find(tx, userId))?.role ?? null;
}

export async function saveRole(
  tx: Queries,
  userId: number,
  role: OrganizationRole | null,
): Promise<void> {
  await tx.run(sql`
    insert into users (user_id, role, departures) values (${userId}, ${role}, ${role ? 0 : 1})
    on conflict (organization_id, user_id) do update
    set role = excluded.role, departures = users.departures + excluded.departures, version = users.version + 1`);
}

export function hasOwnerBesides(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from users where role = 'owner' and user_id <> ${userId}
        and user_id not in (select user_id from account_deletions))`);
}

export function isBeingDeleted(tx: Queries, userId: number): Promise<boolean> {
  return tx.value(sql`select exists (select from account_deletions where user_id = ${userId})`);
}

export async function markBeingDeleted(tx: Queries, userId: number, ticket: string): Promise<void> {
  await tx.run(sql`
    insert into account_deletions (ticket, user_id) values (${ticket}, ${userId}) on conflict do nothing`);
}

export async function unmarkBeingDeleted(tx: Queries, ticket: string): Promise<void> {
  await tx.run(sql`delete from account_deletions where ticket = ${ticket}`);
}
