import type { RequirementTimes, StoredSetting } from '@canopy/contracts';
import { json, sql, type Queries } from '@canopy/database';
import { below, type NodeRow } from './nodes.store';

export async function save(
  tx: Queries,
  { nodeId, key, value, locked }: StoredSetting,
): Promise<void> {
  await tx.run(sql`
    insert into settings (node_id, key, value, locked) values (${nodeId}, ${key}, ${json(value)}, ${locked})
    on conflict (organization_id, node_id, key) do update set value = excluded.value, locked = excluded.locked`);
}

export async function remove(tx: Queries, { nodeId, key }: StoredSetting): Promise<void> {
  const here = nodeId === null ? sql`node_id is null` : sql`node_id = ${nodeId}`;
  await tx.run(sql`delete from settings where ${here} and key = ${key}`);
}

/**
 * Returns the values of a setting that are stored below a node, each together with the node that
 * stores it. A null `node` stands for the organization.
 */
export function findBelow(
  tx: Queries,
  node: NodeRow | null,
  key: string,
  { andItsOwn = false } = {},
): Promise<(NodeRow & StoredSetting)[]> {
  const where = node
    ? sql`(${below(node)} or (${andItsOwn} and nodes.id = ${node.id}))`
    : sql`true`;
  return tx.rows(sql`
    select nodes.*, s.node_id, s.key, s.value, s.locked from settings s join nodes on nodes.id = s.node_id
    where s.key = ${key} and ${where} order by trail`);
}

/** Records that one of the organization's sign-in requirements has just been turned on. */
export async function markRequired(tx: Queries, key: string): Promise<void> {
  await tx.run(sql`
    insert into requirements (key) values (${key}) on conflict (organization_id, key) do update set since = now()`);
}

export function findRequirementTimes(tx: Queries, userId: number): Promise<RequirementTimes> {
  return tx.one(sql`
    select (select since from requirements where key = 'require_sso') as sso_since,
      (select since from requirements where key = 'require_two_factor_authentication') as two_factor_since,
      (select joined_at from people where id = ${userId} and role is not null) as joined_at`);
}
