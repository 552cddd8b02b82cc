import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { OrganizationRole } from '../organization/organizations';
import { Attributes, Day, Id, Key, Timestamp, Visibility } from '../primitives';
import { Principal } from '../principal';

export const NodeKind = z.enum(['group', 'project', 'personal']);
export type NodeKind = z.infer<typeof NodeKind>;

export const ResourceType = z.enum(['organization', 'group', 'project']);
export type ResourceType = z.infer<typeof ResourceType>;

/**
 * Refers to a resource by id or path. The type `namespace` means a group or a personal namespace.
 */
export const ResourceRef = z.object({
  type: z.enum([...ResourceType.options, 'namespace']),
  key: Key,
});
export type ResourceRef = z.infer<typeof ResourceRef>;

/**
 * One way in which a person has a role on a node. A grant starts from a membership, and may pass
 * through a group share and then a project share, each of which caps the access level.
 */
export const Grant = z.object({
  accessLevel: z.int(),
  memberOf: Id,
  memberLevel: z.int(),
  /** The group that was shared with the group `memberOf`, if the grant uses a group share. */
  sharedGroupId: Id.nullable(),
  groupShareLevel: z.int().nullable(),
  /** The group that the project was shared with, if the grant uses a project share. */
  invitedGroupId: Id.nullable(),
  projectShareLevel: z.int().nullable(),
  /** The earliest expiry date among the membership and the shares that make up the grant. */
  expiresAt: Day.nullable(),
});
export type Grant = z.infer<typeof Grant>;

/**
 * A setting's value as stored at a group or project, or at the organization if `nodeId` is null.
 */
export const StoredSetting = z.object({
  nodeId: Id.nullable(),
  key: z.string(),
  value: z.unknown(),
  locked: z.boolean(),
});
export type StoredSetting = z.infer<typeof StoredSetting>;

export const NodeFacts = z.object({
  id: Id,
  kind: NodeKind,
  parentId: Id.nullable(),
  fullPath: z.string(),
  visibility: Visibility,
  /** The id of the account that owns this personal namespace, or null for other kinds of node. */
  holderId: Id.nullable(),
  /** Whether the node or any of its ancestors is archived. */
  archived: z.boolean(),
  /** Whether the node or any of its ancestors is scheduled for deletion. */
  scheduledForDeletion: z.boolean(),
  /** A project's feature switches, where they differ from the default. */
  features: Attributes,
  updatedAt: Timestamp,
});
export type NodeFacts = z.infer<typeof NodeFacts>;

/** Everything that a decision about one person and one resource depends on. */
export const AccessFacts = z.object({
  organization: z.object({
    id: Id,
    path: z.string(),
    visibility: Visibility,
    deleted: z.boolean(),
    updatedAt: Timestamp,
  }),
  /** The group, project or personal namespace, or null if the resource is the organization. */
  node: NodeFacts.nullable(),
  /** Whether the resource was found by a former path, through a redirect. */
  redirected: z.boolean(),
  /**
   * The organization's copy of the account. Null unless the person is a User or is banned there.
   */
  account: Principal.nullable(),
  /** The person's role in the organization, or null if they are not a User or are banned. */
  role: OrganizationRole.nullable(),
  banned: z.boolean(),
  grants: z.array(Grant),
  /**
   * Whether the person has a role in a project below the group. This is computed only for a group
   * in which they have no role.
   */
  reachesProjectBelow: z.boolean(),
  /** The stored settings of every level, from the organization down to the resource. */
  settings: z.array(StoredSetting),
});
export type AccessFacts = z.infer<typeof AccessFacts>;

/** A permission decision, which is sent instead of the access facts because it is much smaller. */
export const Ruling = z.object({ organization: z.object({ id: Id }), allowed: z.boolean() });
export type Ruling = z.infer<typeof Ruling>;

export const AccessQuestion = z.object({
  /** The id or username of the person asked about, or null for someone who is not signed in. */
  subject: Key.nullable(),
  resource: ResourceRef,
  /** If an action is given, the reply is a `Ruling` whenever the access facts alone decide it. */
  action: z.string().optional(),
});
export type AccessQuestion = z.infer<typeof AccessQuestion>;

/**
 * Fetches the access facts or a decision for each question, from anywhere in the cell. Returns them
 * in the order asked, with null for a resource that is not in the cell, and `expired` for one whose
 * organization may have moved to another cell by now.
 */
export const fetchAccessFacts = call('namespace.access.facts', {
  input: z.array(AccessQuestion),
  output: z.array(z.union([Ruling, AccessFacts, z.literal('expired')]).nullable()),
  deadlineMs: DEADLINES.quick,
});

const Search = z.object({ action: z.string(), after: z.int(), limit: z.int().positive() });

/**
 * One page of search results as ascending ids. If `resumeAfter` is set, more may follow that id.
 */
const Found = z.object({ ids: z.array(Id), resumeAfter: Id.nullable() });
export type Found = z.infer<typeof Found>;

export const searchResources = call('namespace.access.search_resources', {
  input: Search.extend({ subject: Principal.nullable(), kind: z.enum(['group', 'project']) }),
  output: Found,
});

/**
 * Finds the organization's Users who may perform an action on a node, or on the organization itself
 * if `nodeId` is null.
 */
export const searchSubjects = call('namespace.access.search_subjects', {
  input: Search.extend({ nodeId: Id.nullable() }),
  output: Found,
});
