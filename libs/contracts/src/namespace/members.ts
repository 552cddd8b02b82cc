import { z } from 'zod';
import { call } from '../call';
import { AccountCopy, Person } from '../identity/accounts';
import { pageOf, PageRequest } from '../paging';
import { Day, Id, Nothing, Timestamp } from '../primitives';
import { NodeSummary, NodeView, OneNode, Share } from './nodes';

/**
 * Where a member's role comes from. `group` is null for a direct membership, and when the caller
 * cannot see the group.
 */
export const RoleSource = z.object({
  type: z.enum(['direct', 'inherited', 'shared']),
  group: NodeSummary.nullable(),
});
export type RoleSource = z.infer<typeof RoleSource>;

export const Member = Person.extend({
  accessLevel: z.int(),
  expiresAt: Day.nullable(),
  createdAt: Timestamp,
  updatedAt: Timestamp,
  createdBy: Id.nullable(),
  /** Where the role comes from. It is absent when only direct memberships were requested. */
  source: RoleSource.optional(),
});
export type Member = z.infer<typeof Member>;

const OneMember = OneNode.extend({ userId: Id });
export const Terms = z.object({ accessLevel: z.int(), expiresAt: Day.nullish() });
export type Terms = z.infer<typeof Terms>;

export const listMembers = call('namespace.members.list', {
  input: OneNode.extend({
    /** Also lists inherited and shared members, each person once at their highest access level. */
    effective: z.boolean(),
    search: z.string().optional(),
    userIds: z.array(Id).optional(),
    skipUserIds: z.array(Id).optional(),
    page: PageRequest,
  }),
  output: pageOf(Member),
});

export const addMember = call('namespace.members.add', {
  input: OneNode.extend({ account: AccountCopy, ...Terms.shape }),
  output: Member,
});

/** Adds a member or changes their access level, as GitLab does when an existing user is invited. */
export const addOrUpdateMember = call('namespace.members.add_or_update', {
  input: addMember.input,
  output: Member,
});

export const updateMember = call('namespace.members.update', {
  input: OneMember.extend(Terms.shape),
  output: Member,
});

export const removeMember = call('namespace.members.remove', {
  input: OneMember.extend({ keepBelow: z.boolean() }),
  output: Nothing,
});

export const Membership = z.object({
  nodeId: Id,
  kind: z.enum(['group', 'project']),
  name: z.string(),
  accessLevel: z.int(),
});
export type Membership = z.infer<typeof Membership>;

/** Lists one account's direct memberships in the organization, ordered by node id. */
export const listMemberships = call('namespace.members.memberships', {
  input: z.object({
    userId: Id,
    kind: Membership.shape.kind.optional(),
    offset: z.int(),
    limit: z.int(),
  }),
  output: z.object({ items: z.array(Membership), total: z.int() }),
});

export const AccessRequest = Person.extend({ requestedAt: Timestamp });
export type AccessRequest = z.infer<typeof AccessRequest>;

export const requestAccess = call('namespace.access_requests.create', {
  input: OneNode,
  output: AccessRequest,
});

export const listAccessRequests = call('namespace.access_requests.list', {
  input: OneNode.extend({ page: PageRequest }),
  output: pageOf(AccessRequest),
});

export const readAccessRequest = call('namespace.access_requests.read', {
  input: OneMember,
  output: AccessRequest,
});

export const approveAccessRequest = call('namespace.access_requests.approve', {
  input: OneMember.extend({ accessLevel: z.int() }),
  output: Member,
});

/** Deletes an access request, which a manager has denied or the requester has withdrawn. */
export const dropAccessRequest = call('namespace.access_requests.drop', {
  input: OneMember,
  output: Nothing,
});

export const createShare = call('namespace.shares.create', {
  input: OneNode.extend({ groupId: Id, ...Terms.shape }),
  output: z.object({ share: Share, node: NodeView }),
});

export const removeShare = call('namespace.shares.remove', {
  input: OneNode.extend({ groupId: Id }),
  output: Nothing,
});

/** Removes a project's share on behalf of the group that the project was shared with. */
export const declineShare = call('namespace.shares.decline', {
  input: z.object({ groupId: Id, projectId: Id }),
  output: Nothing,
});
