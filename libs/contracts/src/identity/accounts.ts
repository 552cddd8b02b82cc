import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Direction, pageOf, PageRequest } from '../paging';
import {
  Attributes,
  Avatar,
  AvatarChange,
  Id,
  IdRange,
  Key,
  Nothing,
  Timestamp,
} from '../primitives';
import { AccountState, Principal } from '../principal';

/** The fields of an account that are shown to anyone who may see that person. */
export const Person = z.object({
  id: Id,
  username: z.string(),
  name: z.string(),
  state: AccountState,
  avatar: z.string().nullable(),
  publicEmail: z.string().nullable(),
});
export type Person = z.infer<typeof Person>;

/**
 * The part of an account that each of its organizations keeps a copy of. A copy with a higher
 * version replaces one with a lower version.
 */
export const AccountCopy = Principal.extend({
  ...Person.shape,
  homeOrganizationId: Id,
  /** The organization that manages the account, if the account is an Enterprise User. */
  enterpriseOrganizationId: Id.nullable(),
  /** The domain of the account's email address, or null until that is confirmed. */
  emailDomain: z.string().nullable(),
  version: z.int(),
});
export type AccountCopy = z.infer<typeof AccountCopy>;

/** The most characters in an external identity's provider, and in its id. */
export const MAX_IDENTITY_LENGTH = 255;

/** The id by which an outside provider, such as an LDAP server, knows an account's holder. */
export const ExternalIdentity = z.object({
  provider: z.string().min(1).max(MAX_IDENTITY_LENGTH),
  externUid: z.string().min(1).max(MAX_IDENTITY_LENGTH),
});
export type ExternalIdentity = z.infer<typeof ExternalIdentity>;

export const Account = AccountCopy.extend({
  email: z.string(),
  /** A new email address that the account has not confirmed yet. */
  unconfirmedEmail: z.string().nullable(),
  ghost: z.boolean(),
  /** Whether the account must create an organization before it can change anything else. */
  needsOrganization: z.boolean(),
  twoFactorEnabled: z.boolean().default(false),
  signInCount: z.int(),
  currentSignInAt: Timestamp.nullable(),
  lastSignInAt: Timestamp.nullable(),
  currentSignInIp: z.string().nullable(),
  lastSignInIp: z.string().nullable(),
  privateProfile: z.boolean(),
  note: z.string().nullable(),
  /** Free text about the person, such as `bio` and `job_title`. */
  profile: Attributes,
  personalNamespaceId: Id.nullable(),
  createdBy: Id.nullable(),
  createdAt: Timestamp,
  updatedAt: Timestamp,
  confirmedAt: Timestamp.nullable(),
  /** The account's external identities. Only the calls in this file return them. */
  identities: z.array(ExternalIdentity).optional(),
});
export type Account = z.infer<typeof Account>;

const AccountFields = z
  .object({
    username: z.string(),
    name: z.string(),
    email: z.string(),
    publicEmail: z.string().nullable(),
    password: z.string(),
    admin: z.boolean(),
    external: z.boolean(),
    canCreateGroup: z.boolean(),
    projectsLimit: z.int(),
    privateProfile: z.boolean(),
    note: z.string().nullable(),
    profile: Attributes,
    avatar: AvatarChange,
    /** Treats the email address as confirmed, without sending a confirmation mail. */
    confirmed: z.boolean(),
    /** Adds an external identity, or replaces the one that the account has at the same provider. */
    identity: ExternalIdentity,
  })
  .partial();
export type AccountFields = z.infer<typeof AccountFields>;

export const createAccount = call('identity.accounts.create', {
  input: AccountFields.required({ username: true, name: true, email: true }),
  output: Account,
});

export const updateAccount = call('identity.accounts.update', {
  input: z.object({ id: Id, changes: AccountFields }),
  output: Account,
});

/**
 * Finds accounts by id or username. Returns them in the order asked, with null for unknown ones.
 */
export const findAccounts = call('identity.accounts.find', {
  input: z.array(Key),
  output: z.array(Account.nullable()),
  deadlineMs: DEADLINES.quick,
});

/** Returns, for each email address in order, the id of the account that confirmed it, or null. */
export const findEmailHolders = call('identity.accounts.find_address_holders', {
  input: z.array(z.string()),
  output: z.array(Id.nullable()),
});

/**
 * Finds which of an organization's Users have an account that was created in a period. An account
 * with a private profile hides that date, and so is found only by its holder. Ids rise with time,
 * so a few ranges describe the result, however many Users there are.
 */
export const findUsersCreated = call('identity.accounts.find_created', {
  input: z.object({
    organizationId: Id,
    after: Timestamp.optional(),
    before: Timestamp.optional(),
  }),
  output: z.array(IdRange),
});

export const AccountOrder = z.enum(['id', 'name', 'username', 'created_at', 'updated_at']);

export const listAccounts = call('identity.accounts.list', {
  input: z.object({
    username: z.string().optional(),
    search: z.string().optional(),
    /** Searches as `search` does, but matches the public email address and not the private one. */
    publicSearch: z.string().optional(),
    publicEmail: z.string().optional(),
    /** Leaves out the accounts with a private profile, apart from the caller's own. */
    profileVisibleTo: Id.optional(),
    states: z.array(AccountState).optional(),
    external: z.boolean().optional(),
    admin: z.boolean().optional(),
    ghost: z.boolean().optional(),
    twoFactor: z.boolean().optional(),
    enterpriseOrganizationId: Id.optional(),
    identity: ExternalIdentity.optional(),
    idAfter: z.int().optional(),
    createdAfter: Timestamp.optional(),
    createdBefore: Timestamp.optional(),
    orderBy: AccountOrder,
    direction: Direction,
    page: PageRequest,
  }),
  output: pageOf(Account),
});

export const removeExternalIdentity = call('identity.accounts.remove_identity', {
  input: z.object({ id: Id, provider: z.string() }),
  output: Nothing,
});

export const readAccountAvatar = call('identity.accounts.avatar', {
  input: z.object({ id: Id }),
  output: Avatar,
});

export const Transition = z.enum(['block', 'unblock', 'ban', 'unban', 'deactivate', 'activate']);
export type Transition = z.infer<typeof Transition>;

export const changeAccountState = call('identity.accounts.change_state', {
  input: z.object({ id: Id, transition: Transition }),
  output: z.object({ changed: z.boolean() }),
});

export const deleteAccount = call('identity.accounts.delete', {
  /** `hard` also deletes the groups that only this account owns, and its personal projects. */
  input: z.object({ id: Id, hard: z.boolean() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
