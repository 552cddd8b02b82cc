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

/** Usernames and top-level groups share one space of paths. Organizations have their own. */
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

/** Withdraws one claim. The path is free once its holder has no claim on it left. */
export const releasePath = call('identity.directory.release_path', {
  input: z.object({ ticket: Ticket }),
  output: Nothing,
});

/** Those of the paths that are in use, in lower case. */
export const findTakenPaths = call('identity.directory.find_taken_paths', {
  input: z.object({ space: PathSpace, paths: z.array(z.string()) }),
  output: z.array(z.string()),
});

/** Gives a new organization its id and its cell. Nothing is stored. */
export const placeOrganization = call('identity.directory.place_organization', {
  input: z.object({ cell: z.string().optional() }),
  output: z.object({ organizationId: Id, cell: z.string() }),
});

export const recordOrganization = call('identity.directory.record_organization', {
  input: OrganizationCopy.extend({ cell: z.string() }),
  output: Nothing,
});

/**
 * Ties an account to the organization, so that its later changes are copied there, and answers
 * with the account as it is at that moment. With `user`, also records their role.
 */
export const linkAccount = call('identity.directory.link_account', {
  input: z.object({ userId: Id, cell: z.string(), user: UserCopy.optional() }),
  output: AccountCopy,
});

export const recordPersonalNamespace = call('identity.directory.record_personal_namespace', {
  input: z.object({ userId: Id, namespaceId: Id }),
  output: Nothing,
});

/** Frees its paths and those of its groups, and ends the tokens bound to it. */
export const forgetOrganization = call('identity.directory.forget_organization', {
  input: Nothing,
  output: Nothing,
});

/** The organizations that an account has joined, by id. */
export const listPlaces = call('identity.directory.list_places', {
  input: z.object({ userId: Id }),
  output: z.array(z.object({ organizationId: Id, cell: z.string() })),
});

/** Organizations apart from the default one, and the top-level groups inside and outside that. */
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
    /** Those that this account has joined. */
    userId: Id.nullable(),
    /** And these others. */
    others: z.enum(['none', 'public', 'all']),
    only: Id.optional(),
    ownedOnly: z.boolean().optional(),
    /** Lists those that await their purge, which only their Owners may see, and no others. */
    deleted: z.boolean(),
    search: z.string().optional(),
    visibility: Visibility.optional(),
    orderBy: OrganizationOrder,
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(ListedOrganization),
});
