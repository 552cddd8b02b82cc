import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { OrganizationRole } from '../organization/organizations';
import { Attributes, Day, Id, Key, Timestamp, Visibility } from '../primitives';
import { Principal } from '../scope';

export const NodeKind = z.enum(['group', 'project', 'personal']);
export type NodeKind = z.infer<typeof NodeKind>;

export const ResourceType = z.enum(['organization', 'group', 'project']);
export type ResourceType = z.infer<typeof ResourceType>;

/** A `namespace` is a group or a personal namespace: whatever can hold projects. */
export const ResourceRef = z.object({
  type: z.enum([...ResourceType.options, 'namespace']),
  key: Key,
});
export type ResourceRef = z.infer<typeof ResourceRef>;

/**
 * One way in which a person holds a role somewhere. It starts from a membership, and may pass
 * through a group share and then a project share, each of which caps the level.
 */
export const Grant = z.object({
  accessLevel: z.int(),
  memberOf: Id,
  memberLevel: z.int(),
  /** The group that was shared with `memberOf`. */
  sharedGroupId: Id.nullable(),
  groupShareLevel: z.int().nullable(),
  /** The group that the project was shared with. */
  invitedGroupId: Id.nullable(),
  projectShareLevel: z.int().nullable(),
  /** The earliest end of any link in the chain. */
  expiresAt: Day.nullable(),
});
export type Grant = z.infer<typeof Grant>;

/** A value set at the organization (no `nodeId`), or at a group or project. */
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
  /** Whose personal namespace it is. */
  holderId: Id.nullable(),
  /** Itself or an ancestor. */
  archived: z.boolean(),
  /** Itself or an ancestor. */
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
  /** Null when the resource is the organization. */
  node: NodeFacts.nullable(),
  /** The resource was found under a path that it no longer has. */
  redirected: z.boolean(),
  /** The organization's copy of the account. Null unless they are a User of it, or banned from it. */
  account: Principal.nullable(),
  /** Null while they are banned. */
  role: OrganizationRole.nullable(),
  banned: z.boolean(),
  grants: z.array(Grant),
  /** Worked out only for a group in which they hold no role. */
  reachesProjectBelow: z.boolean(),
  /** From the organization down to the resource. */
  settings: z.array(StoredSetting),
});
export type AccessFacts = z.infer<typeof AccessFacts>;

/** A decision, in place of the facts that gave it, which are many times its size. */
export const Ruling = z.object({ organization: z.object({ id: Id }), allowed: z.boolean() });
export type Ruling = z.infer<typeof Ruling>;

export const AccessQuestion = z.object({
  /** An id or a username, or null for someone who is not signed in. */
  subject: Key.nullable(),
  resource: ResourceRef,
  /** With one, the answer is a `Ruling` wherever the facts alone settle it. */
  action: z.string().optional(),
});
export type AccessQuestion = z.infer<typeof AccessQuestion>;

/** Looks in the whole cell. Answers in the order asked, with null for what is not there. */
export const fetchAccessFacts = call('namespace.access.facts', {
  input: z.array(AccessQuestion),
  output: z.array(z.union([Ruling, AccessFacts]).nullable()),
  deadlineMs: DEADLINES.quick,
});

const Search = z.object({ action: z.string(), after: z.int(), limit: z.int().positive() });

/** Ids in ascending order. While `resumeAfter` is set, more may follow that id. */
const Found = z.object({ ids: z.array(Id), resumeAfter: Id.nullable() });
export type Found = z.infer<typeof Found>;

export const searchResources = call('namespace.access.search_resources', {
  input: Search.extend({ subject: Principal.nullable(), kind: z.enum(['group', 'project']) }),
  output: Found,
});

/** Among the organization's Users. No `nodeId` means the organization itself. */
export const searchSubjects = call('namespace.access.search_subjects', {
  input: Search.extend({ nodeId: Id.nullable() }),
  output: Found,
});
