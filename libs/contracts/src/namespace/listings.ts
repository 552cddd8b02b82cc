import { z } from 'zod';
import { call } from '../call';
import { Direction, pageOf, PageRequest } from '../paging';
import { Day, Id, Nothing, Timestamp, Visibility } from '../primitives';
import { NodeKind } from './access';
import { NodeView } from './nodes';

/** How listed nodes relate to a reference node. A node with any requested relation is listed. */
export const Relation = z.enum([
  'children',
  'descendants',
  'ancestors',
  /** The groups and projects directly in any ancestor of the reference node. */
  'children_of_ancestors',
  /** The groups that the reference node is shared with. */
  'invited',
  /** The groups that an ancestor of the reference node is shared with. */
  'invited_above',
  /** The groups and projects that are shared with the reference group. */
  'shared',
  /** The groups that the reference node could be moved into. */
  'destinations',
]);
export type Relation = z.infer<typeof Relation>;

export const NodeOrder = z.enum(['id', 'name', 'path', 'created_at', 'updated_at', 'similarity']);
export type NodeOrder = z.infer<typeof NodeOrder>;

const Period = z.object({ after: Timestamp.optional(), before: Timestamp.optional() });

export const NodeFilter = z.object({
  kinds: z.array(NodeKind),
  /**
   * Which nodes to list. A node that the caller cannot see is never listed.
   * - `visible`: every node that the caller can see.
   * - `related`: nodes where the caller has a role, and the groups above such projects.
   * - `role`: nodes where the caller has a role. An organization's Owner has one everywhere.
   * - `member`: nodes where a membership or a share gives the caller a role.
   * - `direct`: nodes of which the caller is a direct member.
   */
  reach: z.enum(['visible', 'related', 'role', 'member', 'direct']),
  minAccessLevel: z.int().optional(),
  relativeTo: z
    .object({
      nodeId: Id,
      relations: z.array(Relation),
      /** The least access level of a share that counts for `invited` and `invited_above`. */
      minShareLevel: z.int().optional(),
    })
    .optional(),
  /** Lists only the personal projects of the account with this id. */
  holderId: Id.optional(),
  topLevelOnly: z.boolean().optional(),
  /**
   * Lists only nodes whose parent is outside `reach`: the roots of the tree as the caller sees it.
   */
  rootsOnly: z.boolean().optional(),
  search: z.string().optional(),
  searchFullPath: z.boolean().optional(),
  visibility: Visibility.optional(),
  archived: z.boolean().optional(),
  /**
   * Filters by whether a node is active, which means neither archived nor scheduled for deletion.
   */
  active: z.boolean().optional(),
  markedForDeletionOn: Day.optional(),
  /** The bounds of `updated` include their own instants, and those of `lastActivity` do not. */
  updated: Period.optional(),
  lastActivity: Period.optional(),
  /**
   * Lists only the projects in which the caller can use each of these features. A feature that is
   * kept to members needs at least the access level `memberLevel`.
   */
  withFeatures: z.array(z.object({ feature: z.string(), memberLevel: z.int() })).optional(),
  topics: z.array(z.string()).optional(),
  skipIds: z.array(Id).optional(),
  idAfter: z.int().optional(),
  idBefore: z.int().optional(),
});
export type NodeFilter = z.infer<typeof NodeFilter>;

export const listNodes = call('namespace.listings.nodes', {
  input: NodeFilter.extend({ orderBy: NodeOrder, direction: Direction, page: PageRequest }),
  output: pageOf(NodeView),
});

/** Counts the projects and members of namespaces in which the caller has a role. */
export const countContents = call('namespace.listings.contents', {
  input: z.array(Id),
  output: z.array(z.object({ id: Id, projects: z.int(), members: z.int() })),
});

/** Counts the groups, projects and Users that the caller sees in the organization's overviews. */
export const readStatistics = call('namespace.listings.statistics', {
  input: Nothing,
  output: z.object({ groups: z.int(), projects: z.int(), users: z.int() }),
});
