import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Person } from '../identity/accounts';
import { pageOf, PageRequest } from '../paging';
import { Id, Timestamp } from '../primitives';
import { AccessFacts, NodeKind } from './access';

/* What the governance service asks about the tree and its people, of which it keeps no copy. */

export const NodeBrief = z.object({
  id: Id,
  kind: NodeKind,
  name: z.string(),
  path: z.string(),
  fullName: z.string(),
  fullPath: z.string(),
});
export type NodeBrief = z.infer<typeof NodeBrief>;

/** An organization, a group or a project, as it stands now. */
export const NodeContext = z.object({
  /** From the top-level namespace down to the node. Empty for the organization. */
  chain: z.array(NodeBrief),
  /** The actor's. */
  facts: AccessFacts,
  createdAt: Timestamp.nullable(),
});
export type NodeContext = z.infer<typeof NodeContext>;

const Level = z.object({ nodeId: Id.nullable() });

export const readNodeContext = call('namespace.lookups.site', {
  input: Level,
  output: NodeContext,
});

/** With `except`, it is every project of the organization but those listed. */
export const ProjectSet = z.object({ ids: z.array(Id), except: z.boolean() });
export type ProjectSet = z.infer<typeof ProjectSet>;

/** The projects below a level in which the actor may read vulnerabilities and dependencies. */
export const findSecurityReach = call('namespace.lookups.security_reach', {
  input: Level,
  output: ProjectSet,
});

/** Users and nodes of this organization. What it does not have is left out. */
export const lookUpNames = call('namespace.lookups.names', {
  input: z
    .object({
      userIds: z.array(Id),
      usernames: z.array(z.string()),
      nodeIds: z.array(Id),
      paths: z.array(z.string()),
      /** Only people whom the actor finds in the users overview. For those that the actor names. */
      seenOnly: z.boolean(),
    })
    .partial(),
  output: z.object({
    people: z.array(Person),
    nodes: z.array(NodeBrief),
    /** Nodes that the actor cannot see. */
    hiddenIds: z.array(Id),
  }),
});

/** Whether or not the actor can see them. */
export const readPaths = call('namespace.lookups.paths', {
  input: z.array(Id),
  output: z.array(NodeBrief.pick({ id: true, fullPath: true })),
});

export const Approver = Person.extend({
  accessLevel: z.int(),
  ownsOrganization: z.boolean(),
  /** Of the groups that were asked about, those of which they are a direct member. */
  groupIds: z.array(Id),
});
export type Approver = z.infer<typeof Approver>;

/** Every User who may approve a merge request in the project now. */
export const findApprovers = call('namespace.lookups.approvers', {
  input: z.object({ nodeId: Id, groupIds: z.array(Id) }),
  output: z.array(Approver),
});

/** Someone's role in each node, in the order asked. Null unless they are an active User. */
export const readRoles = call('namespace.lookups.roles', {
  input: z.object({ userId: Id, nodeIds: z.array(Id) }),
  output: z.object({ username: z.string(), levels: z.array(z.int()) }).nullable(),
});

export const NodeContextWithOwners = NodeContext.extend({ owners: z.int() });
export type NodeContextWithOwners = z.infer<typeof NodeContextWithOwners>;

/** Projects in groups, by full path: those in `ids`, and those created in a period and not in `exceptIds`. */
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

/** The groups, with everything below them. */
export const listSubtrees = call('namespace.lookups.subtrees', {
  input: z.object({ groupIds: z.array(Id) }),
  output: z.object({ groupIds: z.array(Id), projectIds: z.array(Id) }),
  deadlineMs: DEADLINES.step,
});
