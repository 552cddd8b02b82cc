import { sql, type Queries } from '@canopy/database';
import { subtreeIds, type NodeRow } from './nodes.store';

/** Call before a node's path changes. Its old path and all below it keep leading to them. */
export async function createForSubtree(tx: Queries, node: NodeRow): Promise<void> {
  await tx.run(sql`
    insert into redirects (path_key, node_id)
    select full_path_key, id from nodes where id in (${subtreeIds(node)})
    on conflict (organization_id, path_key) do update set node_id = excluded.node_id`);
}

/** An old path is not reserved. Whoever takes it ends the redirects at and below it. */
export async function removeAtAndBelow(tx: Queries, fullPath: string): Promise<void> {
  const key = fullPath.toLowerCase();
  await tx.run(
    key.includes('/')
      ? sql`delete from redirects where path_key = ${key} or (path_key > ${`${key}/`} and path_key < ${`${key}0`})`
      : // The last holder of a top-level path may have been in another organization.
        sql`select forget_redirects(${key})`,
  );
}
