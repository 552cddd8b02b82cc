import { imagesOf, packRows, sql, type Queries, type Sql, type Table } from '@canopy/database';

const FROZEN = sql`select id from held_nodes`;

/**
 * Further conditions on the rows that a transfer takes from these tables. Rows that tie a group or
 * project to the source organization stay behind.
 */
const TRANSFERRED: Record<string, Sql> = {
  agent_grants: sql`t.target_id in (${FROZEN})`,
  project_frameworks: sql`false`,
};

/** Makes the fence refuse writes to the given groups and projects while they are transferred. */
export async function freeze(tx: Queries, nodeIds: number[]): Promise<void> {
  await tx.run(sql`insert into held_nodes (id) select unnest(${nodeIds}::bigint[])`);
}

export function findFrozen(tx: Queries): Promise<number[]> {
  return tx.column(FROZEN);
}

export async function unfreeze(tx: Queries): Promise<void> {
  await tx.run(sql`delete from held_nodes`);
}

/**
 * Copies the rows of the frozen groups and projects into the transfer batch. The batch also gets
 * the ids of all frozen nodes, and of the projects among them, as the tables `node` and `project`.
 */
export async function packFrozen(
  tx: Queries,
  tables: Table[],
  projectIds: number[],
): Promise<void> {
  for (const table of tables.filter(({ nodeColumns }) => nodeColumns))
    await packRows(
      tx,
      table,
      sql`t.node_id in (${FROZEN}) and ${TRANSFERRED[table.name] ?? sql`true`}`,
    );
  await tx.run(sql`
    insert into parcels (table_name, image)
    select 'node', id::text from held_nodes
    union all select 'project', unnest(${projectIds}::text[])`);
}

/** Returns a subquery for the ids of the nodes, or of only the projects, in the transfer batch. */
export function idsInBatch(name: 'node' | 'project'): Sql {
  return sql`select image::bigint from (${imagesOf({ name })}) as images`;
}
