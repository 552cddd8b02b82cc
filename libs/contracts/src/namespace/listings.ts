import { z } from 'zod';
import { call } from '../call';
import { Direction, pageOf, PageRequest } from '../paging';
import { Day, Id, Nothing, Visibility } from '../primitives';
import { NodeKind } from './access';
import { NodeView } from './nodes';

/** How the listed nodes stand to one other. A node that matches any of them is listed. */
export const Relation = z.enum([
  'children',
  'descendants',
  'ancestors',
  /** Groups that it is shared with. */
  'invited',
  /** Groups that one of its ancestors is shared with. */
  'invited_above',
  /** What is shared with it. */
  'shared',
  /** Groups that it could be moved into. */
  'destinations',
]);
export type Relation = z.infer<typeof Relation>;

export const NodeOrder = z.enum(['id', 'name', 'path', 'created_at', 'updated_at', 'similarity']);
export type NodeOrder = z.infer<typeof NodeOrder>;

export const NodeFilter = z.object({
  kinds: z.array(NodeKind),
  /**
   * Whatever is chosen, nothing is listed that the caller cannot see.
   * - `visible`: all of that.
   * - `related`: where they hold a role, and the groups above the projects where they do.
   * - `role`: where they hold a role. An Owner of the organization holds one everywhere.
   * - `member`: where a membership or a share gives them a role.
   * - `direct`: where they are a direct member.
   */
  reach: z.enum(['visible', 'related', 'role', 'member', 'direct']),
  minAccessLevel: z.int().optional(),
  relativeTo: z.object({ nodeId: Id, relations: z.array(Relation) }).optional(),
  /** Only the personal projects of this account. */
  holderId: Id.optional(),
  topLevelOnly: z.boolean().optional(),
  /** Only those with no parent within the same reach: the tops of the tree as the caller sees it. */
  rootsOnly: z.boolean().optional(),
  search: z.string().optional(),
  searchFullPath: z.boolean().optional(),
  visibility: Visibility.optional(),
  archived: z.boolean().optional(),
  /** Neither archived nor scheduled for deletion. */
  active: z.boolean().optional(),
  markedForDeletionOn: Day.optional(),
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

/** For namespaces in which the caller holds a role. */
export const countContents = call('namespace.listings.contents', {
  input: z.array(Id),
  output: z.array(z.object({ id: Id, projects: z.int(), members: z.int() })),
});

/** Counts what the caller's overviews list. */
export const readStatistics = call('namespace.listings.statistics', {
  input: Nothing,
  output: z.object({ groups: z.int(), projects: z.int(), users: z.int() }),
});
