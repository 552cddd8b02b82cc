import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Person } from '../identity/accounts';
import { pageOf, PageRequest } from '../paging';
import { Id, Timestamp } from '../primitives';
import { AccessFacts, NodeKind } from './access';

/* The calls with which `governance` asks about groups, projects and people. It keeps no copy. */

export const NodeBrief = z.object({
  id: Id,
  kind: NodeKind,
  name: z.string(),
  path: z.string(),
  fullName: z.string(),
  fullPath: z.string(),
});
export type NodeBrief = z.infer<typeof NodeBrief>;

/** An organization, group or project, with its ancestors and the actor's access facts. */
export const NodeContext = z.object({
  /** The nodes from the top-level namespace down to this node. Empty for the organization. */
  chain: z.array(NodeBrief),
  /** The actor's access facts for this organization, group or project. */
  facts: AccessFacts,
  createdAt: Timestamp.nullable(),
});
export type NodeContext = z.infer<typeof NodeContext>;

const Level = z.object({ nodeId: Id.nullable() });

export const readNodeContext = call('namespace.lookups.site', {
  input: Level,
  output: NodeContext,
});

/** A set of projects: those in `ids` or, with `except`, all the organization's other projects. */
export const ProjectSet = z.object({ ids: z.array(Id), except: z.boolean() });
export type ProjectSet = z.infer<typeof ProjectSet>;

/**
 * Finds the projects below a level in which the actor may read vulnerabilities and dependencies.
 * Above a project, the set leaves out projects that await deletion and, by default, archived ones.
 */
export const findSecurityReach = call('namespace.lookups.security_reach', {
  input: Level.extend({ includeArchived: z.boolean().optional() }),
  output: ProjectSet,
});

/** Looks up Users and nodes of the organization by id or name. Unknown ones are left out. */
export const lookUpNames = call('namespace.lookups.names', {
  input: z
    .object({
      userIds: z.array(Id),
      usernames: z.array(z.string()),
      nodeIds: z.array(Id),
      paths: z.array(z.string()),
      /**
       * Returns only people whom the actor can see in the users overview. Set this when the actor
       * supplied the ids or usernames.
       */
      seenOnly: z.boolean(),
    })
    .partial(),
  output: z.object({
    people: z.array(Person),
    nodes: z.array(NodeBrief),
    /** The ids of the requested nodes that the actor cannot see. */
    hiddenIds: z.array(Id),
  }),
});

/** Returns the full paths of nodes, whether or not the actor can see them. */
export const readPaths = call('namespace.lookups.paths', {
  input: z.array(Id),
  output: z.array(NodeBrief.pick({ id: true, fullPath: true })),
});

export const Approver = Person.extend({
  accessLevel: z.int(),
  ownsOrganization: z.boolean(),
  /** The ids of the requested groups of which this approver is a direct member. */
  groupIds: z.array(Id),
});
export type Approver = z.infer<typeof Approver>;

/** Finds every User who may currently approve a merge request in the project. */
export const findApprovers = call('namespace.lookups.approvers', {
  input: z.object({ nodeId: Id, groupIds: z.array(Id) }),
  output: z.array(Approver),
});

/**
 * Returns a person's access level in each node, in order, or null if they are not an active User.
 */
export const readRoles = call('namespace.lookups.roles', {
  input: z.object({ userId: Id, nodeIds: z.array(Id) }),
  output: z.object({ username: z.string(), levels: z.array(z.int()) }).nullable(),
});

export const NodeContextWithOwners = NodeContext.extend({ owners: z.int() });
export type NodeContextWithOwners = z.infer<typeof NodeContextWithOwners>;

/**
 * Lists projects in groups, ordered by full path: those in `ids`, and those that were created in
 * one of the `periods` and are not in `exceptIds`.
 */
export const pageProjects = call('namespace.lookups.projects', {
  input: z.object({
    ids: z.array(Id),
    periods: z.array(z.object({ since: Timestamp, until: Timestamp.nullable() })),
    exceptIds: z.array(Id),
    search: z.string().optional(),
    page: PageRequest,
  }),
  output: pageOf(NodeContextWithOwners),
});

/** Returns the ids of the given groups and of all the groups and projects below them. */
export const listSubtrees = call('namespace.lookups.subtrees', {
  input: z.object({ groupIds: z.array(Id) }),
  output: z.object({ groupIds: z.array(Id), projectIds: z.array(Id) }),
  deadlineMs: DEADLINES.step,
});
