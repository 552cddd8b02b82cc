import type { ProjectSet } from '@canopy/contracts';
import { any, sql, type Sql } from '@canopy/database';
import type { Level } from '../model/level';
import { ARRIVING } from './level-locks.store';

/**
 * Returns an SQL condition on `node_id` that matches the rows stated at any of the given levels or
 * above them.
 */
export function statedFor(...levels: Level[]): Sql {
  const ids = [...new Set(levels.flatMap(({ lineage }) => lineage))];
  return any(sql`node_id is null`, sql`node_id = any (${ids})`);
}

export function statedAt({ nodeId }: Level): Sql {
  return nodeId === null ? sql`node_id is null` : sql`node_id = ${nodeId}`;
}

/**
 * Returns an SQL condition that a row's `node_id` is in a set of projects. A set that is given as
 * "all projects except these" also leaves out those that are still arriving in a transfer.
 */
export function inProjects({ ids, except }: ProjectSet): Sql {
  const listed = ids.length === 1 ? sql`node_id = ${ids[0]}` : sql`node_id = any (${ids})`;
  return except ? sql`not (${listed}) and node_id not in (${ARRIVING})` : listed;
}
