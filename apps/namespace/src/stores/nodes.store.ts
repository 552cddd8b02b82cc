import {
  invalid,
  notFound,
  pathTaken,
  type Attributes,
  type NodeSummary,
  type Visibility,
} from '@canopy/contracts';
import {
  anyId,
  assignments,
  LOCKS,
  row,
  rowsInto,
  sql,
  violates,
  type Queries,
  type Sql,
  type Values,
} from '@canopy/database';
import { reachedBy, type Viewer } from './reach.store';

export interface NodeRow extends NodeSummary {
  readonly organizationId: number;
  readonly holderId: number | null;
  /** The ids of the node's ancestors from the top down, followed by the node's own id. */
  readonly lineage: number[];
  /** The node's lineage as text, such as `1.5.9.`, so that its descendants are one index range. */
  readonly trail: string;
  /** The exclusive upper bound of the trails of the node's descendants. */
  readonly trailEnd: string;
  /** The ticket with which a top-level group has claimed its path in the directory. */
  readonly pathTicket: string | null;
  readonly description: string | null;
  readonly visibility: Visibility;
  /** Whether the node itself was archived. An archived ancestor does not set this flag. */
  readonly archived: boolean;
  readonly markedForDeletionAt: string | null;
  readonly topics: string[];
  readonly features: Attributes;
  readonly attributes: Attributes;
  readonly creatorId: number | null;
  readonly createdAt: string;
  readonly updatedAt: string;
}

/** The columns of a node that are determined by its parent, its name and its path. */
export type Position = Pick<
  NodeRow,
  'parentId' | 'name' | 'path' | 'fullName' | 'fullPath' | 'lineage' | 'trail'
>;

export function positionOf(
  id: number,
  parent: NodeRow | null,
  { name, path }: Pick<NodeRow, 'name' | 'path'>,
): Position {
  return {
    parentId: parent?.id ?? null,
    name,
    path,
    fullName: parent ? `${parent.fullName} / ${name}` : name,
    fullPath: parent ? `${parent.fullPath}/${path}` : path,
    lineage: [...(parent?.lineage ?? []), id],
    trail: `${parent?.trail ?? ''}${id}.`,
  };
}

/**
 * Builds the condition on `nodes` that matches the descendants of a node. The condition names the
 * kinds so that PostgreSQL can use the index on `trail`.
 */
export function below({ trail, trailEnd }: NodeRow): Sql {
  return sql`(kind in ('group', 'project') and trail > ${trail} and trail < ${trailEnd})`;
}

export function subtreeIds(node: NodeRow): Sql {
  return sql`select ${node.id}::bigint union all select id from nodes where ${below(node)}`;
}

/**
 * Takes the lock of each top-level namespace that contains one of the nodes. The locks are taken in
 * the order of their ids, so that two transactions cannot deadlock.
 */
export async function lockTopLevelsOf(tx: Queries, nodeIds: number[]): Promise<void> {
  await tx.run(sql`
    select pg_advisory_xact_lock(${LOCKS.topLevelGroup(sql`id`)})
    from (select distinct lineage[1] as id from nodes where id = ${anyId(nodeIds)} order by 1) as top`);
}

/** The values for `update` that mark a node for deletion, at the time of the database's clock. */
export const MARKED_FOR_DELETION_NOW = { markedForDeletionAt: sql`now()` };

function onDuplicate(error: unknown): never {
  if (violates(error, 'nodes_full_path')) throw pathTaken();
  throw violates(error, 'nodes_sibling_name') ? invalid('name', 'has already been taken') : error;
}

export function nextId(tx: Queries): Promise<number> {
  return tx.value(sql`select nextval(pg_get_serial_sequence('nodes', 'id'))`);
}

export function nextIds(tx: Queries, count: number): Promise<number[]> {
  return tx.column(sql`
    select nextval((select pg_get_serial_sequence('nodes', 'id')::regclass)) from generate_series(1, ${count})`);
}

export async function insertMany(tx: Queries, rows: Values[]): Promise<void> {
  await tx.run(sql`insert into ${rowsInto('nodes', rows)}`).catch(onDuplicate);
}

export function insert(tx: Queries, values: Values): Promise<NodeRow> {
  return tx.one<NodeRow>(sql`insert into nodes ${row(values)} returning *`).catch(onDuplicate);
}

export function update(tx: Queries, id: number, values: Values): Promise<NodeRow> {
  return tx
    .one<NodeRow>(
      sql`update nodes set ${assignments({ ...values, updatedAt: sql`now()` })} where id = ${id} returning *`,
    )
    .catch(onDuplicate);
}

export function find(tx: Queries, id: number): Promise<NodeRow | undefined> {
  return tx.first(sql`select * from nodes where id = ${id}`);
}

export async function get(tx: Queries, id: number): Promise<NodeRow> {
  const node = await find(tx, id);
  if (!node) throw notFound();
  return node;
}

export async function lockRow(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`select from nodes where id = ${id} for no key update`);
}

export function parentOf(tx: Queries, { parentId }: NodeRow): Promise<NodeRow | null> {
  return parentId === null ? Promise.resolve(null) : get(tx, parentId);
}

export function rootOf(tx: Queries, node: NodeRow): Promise<NodeRow> {
  return get(tx, node.lineage[0] ?? node.id);
}

export function findMany(tx: Queries, ids: number[]): Promise<NodeRow[]> {
  return tx.rows(sql`select * from nodes where id = ${anyId(ids)}`);
}

export async function summarize(
  tx: Queries,
  ids: number[],
): Promise<(NodeSummary & Pick<NodeRow, 'holderId'>)[]> {
  if (ids.length === 0) return [];
  return tx.rows(
    sql`select id, kind, parent_id, name, path, full_name, full_path, avatar, holder_id from nodes where id = ${anyId(ids)}`,
  );
}

/** The columns of a node that the API shows, together with its parent's. */
export interface ShownNode
  extends
    NodeSummary,
    Pick<
      NodeRow,
      'description' | 'markedForDeletionAt' | 'topics' | 'attributes' | 'creatorId' | 'createdAt'
    > {
  readonly parent: (NodeSummary & Pick<NodeRow, 'holderId'>) | null;
}

export function findShown(tx: Queries, ids: number[]): Promise<ShownNode[]> {
  return tx.rows(sql`
    select id, kind, parent_id, name, path, full_name, full_path, avatar, description, marked_for_deletion_at,
      topics, attributes, creator_id, created_at,
      (select row_to_json(p) from (
         select id, kind, parent_id as "parentId", name, path, full_name as "fullName", full_path as "fullPath",
           avatar, holder_id as "holderId"
         from nodes where id = n.parent_id) p) as parent
    from nodes n where id = ${anyId(ids)}`);
}

/** Returns, for each node, the earliest time at which a group above it was marked for deletion. */
export async function deletionsAbove(
  tx: Queries,
  ids: number[],
): Promise<Pick<NodeRow, 'id' | 'markedForDeletionAt'>[]> {
  if (ids.length === 0) return [];
  return tx.rows(sql`
    select n.id, (select min(a.marked_for_deletion_at) from nodes a where a.id = any (n.lineage) and a.id <> n.id)
      as marked_for_deletion_at
    from nodes n where n.id = any (${ids})`);
}

export function findPersonal(tx: Queries, holderId: number): Promise<NodeRow | undefined> {
  return tx.first(sql`select * from nodes where holder_id = ${holderId}`);
}

export function findPersonalOfAll(tx: Queries, holderIds: number[]): Promise<NodeRow[]> {
  return tx.rows(sql`select * from nodes where holder_id = ${anyId(holderIds)}`);
}

export function countChildren(tx: Queries, { id }: NodeRow): Promise<number> {
  return tx.value(sql`select count(*) from nodes where parent_id = ${id}`);
}

export function children(tx: Queries, { id }: NodeRow): Promise<NodeRow[]> {
  return tx.rows(sql`select * from nodes where parent_id = ${id} order by id`);
}

/** Returns the groups and projects that have one of the ids or one of the full paths. */
export function findByIdsOrPaths(
  tx: Queries,
  ids: number[],
  paths: string[],
): Promise<Pick<NodeRow, 'id' | 'fullPath'>[]> {
  const keys = paths.map((path) => path.toLowerCase());
  return tx.rows(sql`
    select id, full_path from nodes
    where kind <> 'personal' and (id = any (${ids}::bigint[]) or full_path_key = any (${keys}::text[]))`);
}

export function findTakenPaths(
  tx: Queries,
  parent: NodeRow,
  paths: string[],
  viewer: Viewer,
): Promise<string[]> {
  const keys = paths.map((path) => `${parent.fullPath}/${path}`.toLowerCase());
  const visible = reachedBy(viewer, { reach: 'visible', kinds: ['group', 'project'] });
  return tx.column(sql`
    select lower(path collate "C") from nodes where full_path_key = any (${keys}) and parent_id = ${parent.id} and ${visible}`);
}

/**
 * Returns whether a node's new position is taken, either by another node with the same full path or
 * by a sibling of the same kind and name.
 */
export function isOccupied(tx: Queries, node: NodeRow, position: Position): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from nodes where id <> ${node.id} and (
        full_path_key = ${position.fullPath.toLowerCase()}
        or (parent_id = ${position.parentId} and kind = ${node.kind} and name = ${position.name})))`);
}

export function hasVisible(tx: Queries, visibilities: Visibility[]): Promise<boolean> {
  return tx.value(
    sql`select exists (select from nodes where kind <> 'personal' and visibility = any (${visibilities}))`,
  );
}

/**
 * Returns whether any descendant of a node has one of the given visibilities. Projects that are
 * scheduled for deletion are ignored, so they do not stop a group from becoming less visible.
 */
export function hasVisibleBelow(
  tx: Queries,
  node: NodeRow,
  visibilities: Visibility[],
): Promise<boolean> {
  return tx.value(sql`
    select exists (
      select from nodes where ${below(node)} and visibility = any (${visibilities})
        and not (kind = 'project' and marked_for_deletion_at is not null))`);
}

export interface Extent {
  /** The number of levels of subgroups below the node. */
  readonly levels: number;
  /**
   * The number of characters by which the longest full path below the node exceeds the node's own.
   */
  readonly extraPathLength: number;
}

export function extentBelow(tx: Queries, node: NodeRow): Promise<Extent> {
  return tx.one(sql`
    select coalesce(max(cardinality(lineage)) filter (where kind = 'group') - ${node.lineage.length}, 0) as levels,
      coalesce(max(length(full_path)) - ${node.fullPath.length}, 0) as extra_path_length
    from nodes where ${below(node)}`);
}

interface UpdatedDescendant extends NodeRow {
  readonly oldFullPath: string;
  readonly oldVisibility: Visibility;
}

/**
 * Updates the lineage, full path and full name of a node's descendants after the node has changed.
 * A descendant whose visibility is in `tooVisible` is lowered to the node's visibility.
 */
export function updateDescendants(
  tx: Queries,
  before: NodeRow,
  after: NodeRow,
  tooVisible: Visibility[],
): Promise<UpdatedDescendant[]> {
  const moved =
    before.trail !== after.trail ||
    before.fullPath !== after.fullPath ||
    before.fullName !== after.fullName;
  return tx.rows(sql`
    update nodes set
      lineage = ${after.lineage}::bigint[] || lineage[${before.lineage.length + 1}:],
      trail = ${after.trail} || substr(trail, ${before.trail.length + 1}),
      full_path = ${after.fullPath} || substr(full_path, ${before.fullPath.length + 1}),
      full_name = ${after.fullName} || substr(full_name, length(${before.fullName}::text) + 1),
      visibility = case when visibility = any (${tooVisible}) then ${after.visibility} else visibility end
    from (
      select id as old_id, full_path as old_full_path, visibility as old_visibility from nodes
      where ${below(before)} and (${moved} or visibility = any (${tooVisible}))) as old
    where id = old_id
    returning nodes.*, old_full_path, old_visibility`);
}

/**
 * Deletes a node and its descendants, and returns them, children before their parents. Foreign keys
 * delete their members, shares, settings, redirects and avatars too.
 */
export function deleteSubtree(tx: Queries, node: NodeRow): Promise<NodeRow[]> {
  return tx.rows(sql`
    with deleted as (delete from nodes where id in (${subtreeIds(node)}) returning *)
    select * from deleted order by trail desc`);
}

export function findDueForPurge(tx: Queries, retentionDays: number): Promise<NodeRow | undefined> {
  return tx.first(sql`
    select * from nodes where marked_for_deletion_at < now() - ${retentionDays} * interval '1 day'
    order by trail limit 1`);
}
