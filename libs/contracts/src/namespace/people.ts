import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { AccountCopy, Person } from '../identity/accounts';
import { OrganizationCopy, OrganizationRole, UserCopy } from '../organization/organizations';
import { Profile } from '../organization/profiles';
import { Direction, pageOf, PageRequest } from '../paging';
import { Id, IdRange, Key, Nothing, Ticket, Timestamp, Visibility } from '../primitives';
import { AccountState } from '../principal';

export const OrganizationUser = Person.extend({
  /**
   * The role in the organization, which is null only for a banned person who is no longer a User.
   */
  role: OrganizationRole.nullable(),
  enterpriseOrganizationId: Id.nullable(),
  profile: Profile,
  joinedAt: Timestamp,
});
export type OrganizationUser = z.infer<typeof OrganizationUser>;

export const UserOrder = z.enum(['id', 'name', 'username', 'created_at']);

/** Lists an organization's Users. An Owner sees everyone, and a User sees those they work with. */
export const listUsers = call('namespace.people.list', {
  input: z.object({
    only: Key.optional(),
    idRanges: z.array(IdRange).optional(),
    publicEmail: z.string().optional(),
    search: z.string().optional(),
    role: OrganizationRole.optional(),
    states: z.array(AccountState).optional(),
    external: z.boolean().optional(),
    /**
     * Lists the people banned from the organization, even former Users. Only Owners may use this.
     */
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
  /** Also deletes the groups that only this person owns, and their personal projects. */
  purgeOwned: z.boolean().optional(),
  /**
   * Also ends the person's pending invitation to the organization, as an Owner has set their role.
   */
  endInvitation: z.boolean().optional(),
});
export type UserCopyEffects = z.infer<typeof UserCopyEffects>;

/** Only release 0.1.0 sends this call, during a rolling upgrade. */
export const copyUser = call('namespace.copies.user', {
  input: UserCopyEffects.extend({ account: AccountCopy, user: UserCopy }),
  output: z.object({ personalNamespaceId: Id.nullable() }),
  deadlineMs: DEADLINES.long,
});

/** Stores the copies of different Users, and returns their personal namespaces in order. */
export const copyUsers = call('namespace.copies.users', {
  input: z.array(copyUser.input),
  output: z.array(copyUser.output),
  deadlineMs: DEADLINES.long,
});

/** Updates the copy of a changed account in each of the given organizations of the cell. */
export const copyAccount = call('namespace.copies.account', {
  input: z.object({ account: AccountCopy, organizationIds: z.array(Id) }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/** Reassigns everything that a deleted account authored in the cell to the Ghost User. */
export const reassignAuthorship = call('namespace.copies.reassign_authorship', {
  input: z.object({ from: Id, to: Id }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});

/**
 * Reserves a User's departure before another service commits it. Refuses if the person is the last
 * Owner of a group, and otherwise stops counting them as an Owner.
 */
export const reserveDeparture = call('namespace.holds.departure', {
  input: z.object({ ticket: Ticket, userId: Id, evenIfLastOwner: z.boolean() }),
  output: Nothing,
});

/**
 * Reserves a lower visibility for the organization. Refuses if a group or project is more visible
 * than that, and otherwise keeps any from becoming so.
 */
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
