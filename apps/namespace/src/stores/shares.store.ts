import type { EventSource, Share, Terms } from '@canopy/contracts';
import { all, anyId, row, sql, type Queries, type Sql } from '@canopy/database';
import { subtreeIds, type NodeRow } from './nodes.store';

type ShareRow = Share & EventSource;

function described(shares: Sql): Sql {
  return sql`
    select s.*, invited.name as group_name, invited.full_path as group_full_path,
      n.kind as source_type, n.id as source_id, n.full_path as source_path
    from ${shares} s join nodes n on n.id = s.node_id join nodes invited on invited.id = s.group_id`;
}

export function of(tx: Queries, nodeIds: number[]): Promise<ShareRow[]> {
  return tx.rows(
    sql`${described(sql`live_shares`)} where s.node_id = ${anyId(nodeIds)} order by s.id`,
  );
}

/** Stores a share. Returns undefined if the node is already shared with that group. */
export function insert(
  tx: Queries,
  node: NodeRow,
  groupId: number,
  terms: Terms,
): Promise<ShareRow | undefined> {
  return tx.first(sql`
    with created as (
      insert into shares ${row({ nodeId: node.id, kind: node.kind, groupId, ...terms })}
      on conflict do nothing returning *)
    ${described(sql`created`)}`);
}

function removeWhere(tx: Queries, condition: Sql): Promise<ShareRow[]> {
  return tx.rows(
    sql`with removed as (delete from shares where ${condition} returning *) ${described(sql`removed`)}`,
  );
}

export async function remove(
  tx: Queries,
  nodeId: number,
  groupId: number,
): Promise<ShareRow | undefined> {
  const live = sql`(expires_at is null or expires_at > current_date)`;
  return (await removeWhere(tx, sql`node_id = ${nodeId} and group_id = ${groupId} and ${live}`))[0];
}

export function removeExpired(tx: Queries, nodeId?: number): Promise<ShareRow[]> {
  return removeWhere(
    tx,
    all(sql`expires_at <= current_date`, nodeId !== undefined && sql`node_id = ${nodeId}`),
  );
}

/** Deletes the shares by which a group or project outside a subtree invites a group inside it. */
export function removeThoseInviting(tx: Queries, node: NodeRow): Promise<ShareRow[]> {
  return removeWhere(
    tx,
    sql`group_id in (${subtreeIds(node)}) and node_id not in (${subtreeIds(node)})`,
  );
}

/**
 * Returns whether a group in the subtree of `node` is invited by a group or project that lies
 * outside that subtree, but within the top-level group `root`.
 */
export function isInvitedFrom(tx: Queries, node: NodeRow, root: NodeRow): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from live_shares s join nodes shared on shared.id = s.node_id
      where s.group_id in (${subtreeIds(node)}) and shared.lineage[1] = ${root.id} and ${node.id} <> all (shared.lineage))`);
}

/**
 * Returns whether the subtree of `node`, once moved into the top-level group `root`, would be
 * shared with a group outside that top-level group.
 */
export function wouldLeave(tx: Queries, node: NodeRow, root: NodeRow): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from live_shares s join nodes invited on invited.id = s.group_id
      where s.node_id in (${subtreeIds(node)}) and not invited.lineage && ${[node.id, root.id]}::bigint[])`);
}

export function findGroupsSharedWith(tx: Queries, groupId: number): Promise<number[]> {
  return tx.column(
    sql`select node_id from live_shares where group_id = ${groupId} and kind = 'group'`,
  );
}
