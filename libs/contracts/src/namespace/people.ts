import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { AccountCopy, Person } from '../identity/accounts';
import { OrganizationCopy, OrganizationRole, UserCopy } from '../organization/organizations';
import { Profile } from '../organization/profiles';
import { Direction, pageOf, PageRequest } from '../paging';
import { Id, Key, Nothing, Ticket, Timestamp, Visibility } from '../primitives';
import { AccountState } from '../scope';

export const OrganizationUser = Person.extend({
  /** Null only for someone who is listed as banned and is no longer a User. */
  role: OrganizationRole.nullable(),
  enterpriseOrganizationId: Id.nullable(),
  profile: Profile,
  joinedAt: Timestamp,
});
export type OrganizationUser = z.infer<typeof OrganizationUser>;

export const UserOrder = z.enum(['id', 'name', 'username', 'created_at']);

/** The users overview: everyone for an Owner, and for a User the people they work with. */
export const listUsers = call('namespace.people.list', {
  input: z.object({
    only: Key.optional(),
    search: z.string().optional(),
    role: OrganizationRole.optional(),
    states: z.array(AccountState).optional(),
    external: z.boolean().optional(),
    /** For Owners: those banned from the organization, whether or not they are still its Users. */
    banned: z.boolean().optional(),
    orderBy: UserOrder,
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(OrganizationUser),
});

export const copyOrganization = call('namespace.copies.organization', {
  input: OrganizationCopy,
  output: Nothing,
});

/** What the namespace service must do besides storing the copy of a User. */
export const UserCopyEffects = z.object({
  /** Destroy the groups that only this person owns, and their personal projects. */
  purgeOwned: z.boolean().optional(),
  /** An Owner has set their role, which ends their pending invitation to the organization. */
  endInvitation: z.boolean().optional(),
});
export type UserCopyEffects = z.infer<typeof UserCopyEffects>;

export const copyUser = call('namespace.copies.user', {
  input: UserCopyEffects.extend({ account: AccountCopy, user: UserCopy }),
  output: z.object({ personalNamespaceId: Id.nullable() }),
  deadlineMs: DEADLINES.long,
});

/** Applies a changed account to each of these organizations of the cell. */
export const copyAccount = call('namespace.copies.account', {
  input: z.object({ account: AccountCopy, organizationIds: z.array(Id) }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** Hands what a deleted account authored, anywhere in the cell, to the Ghost User. */
export const reassignAuthorship = call('namespace.copies.reassign_authorship', {
  input: z.object({ from: Id, to: Id }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/**
 * A hold keeps the tree ready for a change that another service is about to make. This one refuses
 * if the person is the last Owner of a group, and otherwise stops counting them as one.
 */
export const reserveDeparture = call('namespace.holds.departure', {
  input: z.object({ ticket: Ticket, userId: Id, evenIfLastOwner: z.boolean() }),
  output: Nothing,
});

/** Refuses if anything is more visible than this, and otherwise keeps it that way. */
export const reserveVisibility = call('namespace.holds.visibility', {
  input: z.object({ ticket: Ticket, visibility: Visibility }),
  output: Nothing,
});

export const releaseReservation = call('namespace.holds.release', {
  input: z.object({ ticket: Ticket }),
  output: Nothing,
});

/** Erases the organization from the namespace service. */
export const purgeNamespaces = call('namespace.copies.purge', {
  input: Nothing,
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
