import { sql, type Queries } from '@canopy/database';
import { subtreeIds, type NodeRow } from './nodes.store';

/**
 * Stores redirects from the present paths of a node and of its descendants. Call this function
 * before the node's path changes.
 */
export async function createForSubtree(tx: Queries, node: NodeRow): Promise<void> {
  await tx.run(sql`
    insert into redirects (path_key, node_id)
    select full_path_key, id from nodes where id in (${subtreeIds(node)})
    on conflict (organization_id, path_key) do update set node_id = excluded.node_id`);
}

/**
 * Deletes the redirects at and below a path. A redirect does not keep its path from being reused,
 * so this function is called whenever a node takes a path.
 */
export async function removeAtAndBelow(tx: Queries, fullPath: string): Promise<void> {
  const key = fullPath.toLowerCase();
  if (!key.includes('/')) return removeAtAndBelowTopLevel(tx, [key]);
  await tx.run(
    sql`delete from redirects where path_key = ${key} or (path_key > ${`${key}/`} and path_key < ${`${key}0`})`,
  );
}

/**
 * Deletes the redirects at and below top-level paths. Such a path may last have belonged to another
 * organization, so a cross-organization function deletes its redirects.
 */
export async function removeAtAndBelowTopLevel(tx: Queries, paths: string[]): Promise<void> {
  const keys = paths.map((path) => path.toLowerCase());
  await tx.run(sql`select forget_redirects(key) from unnest(${keys}::text[]) as key`);
}
