import { z } from 'zod';
import { call } from '../call';
import {
  Organization,
  OrganizationCopy,
  OrganizationRole,
  UserCopy,
} from '../organization/organizations';
import { Direction, pageOf, PageRequest } from '../paging';
import { Id, Nothing, Ticket, Visibility } from '../primitives';
import { AccountCopy } from '../identity/accounts';

/**
 * The sets in which paths must be unique. Usernames and top-level groups share one set, and
 * organizations have another.
 */
export const PathSpace = z.enum(['namespace', 'organization']);
export type PathSpace = z.infer<typeof PathSpace>;

export const claimPath = call('identity.directory.claim_path', {
  input: z.object({
    holder: z.object({ type: z.enum(['group', 'organization']), id: Id }),
    path: z.string(),
    ticket: Ticket,
  }),
  output: Nothing,
});

/**
 * Withdraws one claim on a path. The path becomes free when its holder has no claims left on it.
 */
export const releasePath = call('identity.directory.release_path', {
  input: z.object({ ticket: Ticket }),
  output: Nothing,
});

/** Returns those of the given paths that are already in use, in lower case. */
export const findTakenPaths = call('identity.directory.find_taken_paths', {
  input: z.object({ space: PathSpace, paths: z.array(z.string()) }),
  output: z.array(z.string()),
});

/** Chooses the id and the cell for a new organization, without storing anything. */
export const placeOrganization = call('identity.directory.place_organization', {
  input: z.object({ cell: z.string().optional() }),
  output: z.object({ organizationId: Id, cell: z.string() }),
});

export const recordOrganization = call('identity.directory.record_organization', {
  input: OrganizationCopy.extend({ cell: z.string() }),
  output: Nothing,
});

/**
 * Links an account to the organization, so that later changes to the account are copied there.
 * Returns the account's current state. If `user` is given, also records the person's role.
 */
export const linkAccount = call('identity.directory.link_account', {
  input: z.object({ userId: Id, cell: z.string(), user: UserCopy.optional() }),
  output: AccountCopy,
});

/** Does the work of `linkAccount` for several accounts, and returns them in order. */
export const linkAccounts = call('identity.directory.link_accounts', {
  input: z.object({
    cell: z.string(),
    links: z.array(linkAccount.input.omit({ cell: true })),
  }),
  output: z.array(AccountCopy),
});

/** Only release 0.1.0 sends this call, during a rolling upgrade. */
export const recordPersonalNamespace = call('identity.directory.record_personal_namespace', {
  input: z.object({ userId: Id, namespaceId: Id }),
  output: Nothing,
});

export const recordPersonalNamespaces = call('identity.directory.record_personal_namespaces', {
  input: z.array(recordPersonalNamespace.input),
  output: Nothing,
});

/**
 * Removes an organization from the directory, which frees its path and its groups' paths, and ends
 * the tokens that are bound to it.
 */
export const forgetOrganization = call('identity.directory.forget_organization', {
  input: Nothing,
  output: Nothing,
});

/** Lists the id and the cell of each organization that an account has joined, ordered by id. */
export const listPlaces = call('identity.directory.list_places', {
  input: z.object({ userId: Id }),
  output: z.array(z.object({ organizationId: Id, cell: z.string() })),
});

/**
 * Counts the organizations other than the default one, and the top-level groups inside and outside
 * the default organization.
 */
export const readAdoption = call('identity.directory.adoption', {
  input: Nothing,
  output: z.object({ organizations: z.int(), inDefault: z.int(), elsewhere: z.int() }),
});

export const ListedOrganization = Organization.extend({
  cell: z.string(),
  role: OrganizationRole.nullable(),
});
export type ListedOrganization = z.infer<typeof ListedOrganization>;

export const OrganizationOrder = z.enum(['name', 'path', 'id', 'created_at']);

export const listOrganizations = call('identity.directory.list_organizations', {
  input: z.object({
    /** Lists the organizations that this account has joined. */
    userId: Id.nullable(),
    /** Which organizations to list in addition to those that the account has joined. */
    others: z.enum(['none', 'public', 'all']),
    only: Id.optional(),
    ownedOnly: z.boolean().optional(),
    /** Lists only deleted organizations that await their purge, which only their Owners may see. */
    deleted: z.boolean(),
    search: z.string().optional(),
    visibility: Visibility.optional(),
    orderBy: OrganizationOrder,
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(ListedOrganization),
});
