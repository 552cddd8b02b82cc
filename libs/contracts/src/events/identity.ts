import { z } from 'zod';
import { Account, ExternalIdentity } from '../identity/accounts';
import { InstanceSettings } from '../identity/instance';
import { Token } from '../identity/tokens';
import { Id, Timestamp } from '../primitives';
import { INSTANCE } from '../scope';
import { entity } from './entity';

export const userEvents = entity('user', {
  instance: true,
  state: Account.pick({
    id: true,
    username: true,
    name: true,
    state: true,
    admin: true,
    external: true,
    canCreateGroup: true,
    projectsLimit: true,
    privateProfile: true,
    homeOrganizationId: true,
    enterpriseOrganizationId: true,
    email: true,
    confirmedAt: true,
    avatar: true,
  }).shape,
  verbs: {
    created: 'An account was created',
    updated: 'An account was edited',
    password_changed: 'An account was given a new password',
    blocked: 'An account was blocked',
    unblocked: 'A block was lifted',
    banned: 'An account was banned from the installation',
    unbanned: 'A ban from the installation was lifted',
    deactivated: 'An account was deactivated',
    activated: 'A deactivated account was activated',
    deleted: 'An account was deleted',
  },
  place: ({ id, username }) => ({ type: 'User', id, path: username }),
  target: ({ id, username }) => ({ type: 'User', id, details: username }),
});

export const externalIdentityEvents = entity('external_identity', {
  instance: true,
  state: { userId: Id, ...ExternalIdentity.shape },
  verbs: {
    added: 'An account was given an identity at an outside provider',
    updated: "An account's id at an outside provider was changed",
    removed: "An account's identity at an outside provider was removed",
  },
  place: ({ userId }) => ({ type: 'User', id: userId, path: null }),
  target: ({ provider }) => ({ type: 'Identity', id: provider, details: provider }),
});

export const tokenEvents = entity('token', {
  instance: true,
  state: Token.omit({ active: true, lastUsedAt: true, description: true }).shape,
  verbs: {
    created: 'An access token was created',
    rotated: 'An access token was replaced by a new one',
    revoked: 'An access token was revoked',
  },
  place: ({ userId }) => ({ type: 'User', id: userId, path: null }),
  target: ({ id, name }) => ({ type: 'PersonalAccessToken', id, details: name }),
});

export const instanceSettingEvents = entity('application_setting', {
  instance: true,
  state: { key: InstanceSettings.keyof(), value: z.unknown() },
  verbs: { updated: 'A setting of the installation was changed' },
  place: () => ({ type: 'Instance', id: INSTANCE, path: null }),
  target: ({ key }) => ({ type: 'ApplicationSetting', id: key, details: key }),
});

export const sessionEvents = entity('session', {
  instance: true,
  /**
   * The user id and username are null for a failed sign-in whose login matches no account, because
   * that login may be a mistyped password.
   */
  state: { userId: Id.nullable(), username: z.string().nullable() },
  verbs: {
    created: 'Someone signed in',
    refused: 'An attempt to sign in failed',
    ended: 'Someone signed out, in one browser or everywhere, or ended one of their sessions',
  },
  place: ({ userId, username }) => ({
    type: userId ? 'User' : 'Instance',
    id: userId ?? INSTANCE,
    path: username,
  }),
  target: ({ userId, username }) => ({
    type: 'User',
    id: userId ?? INSTANCE,
    details: username ?? 'unknown login',
  }),
});

export const secondFactorEvents = entity('second_factor', {
  instance: true,
  /** `name` is the name of a passkey. */
  state: {
    userId: Id,
    username: z.string(),
    kind: z.enum(['totp', 'passkey', 'recovery_codes']).nullable(),
    name: z.string().optional(),
  },
  verbs: {
    requested: 'Someone began to set up an authenticator app or a passkey',
    added: 'An account was given an authenticator app, a passkey or new recovery codes',
    removed: 'An authenticator app or a passkey was removed from an account',
    used: 'A recovery code was used',
    reset: "An administrator or an Owner removed all of an account's second factors",
  },
  place: ({ userId, username }) => ({ type: 'User', id: userId, path: username }),
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const ssoBypassEvents = entity('sso_bypass', {
  state: { userId: Id, username: z.string(), reason: z.string(), expiresAt: Timestamp },
  verbs: { started: 'An Owner entered the organization with a password, despite `require_sso`' },
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const emailEvents = entity('address', {
  instance: true,
  state: { userId: Id.nullable(), email: z.string() },
  verbs: {
    signed_up: 'Someone signed up with an email address',
    change_requested: "An account's new email address awaits its confirmation",
    added: 'An account was given a secondary email address, which awaits its confirmation',
    confirmed: 'A secondary email address was confirmed',
    removed: 'A secondary email address was removed',
    reset_requested: 'Someone asked for a password reset for an email address',
  },
  place: ({ userId }) => ({
    type: userId ? 'User' : 'Instance',
    id: userId ?? INSTANCE,
    path: null,
  }),
  target: ({ email }) => ({ type: 'Email', id: email, details: email }),
});

export const directoryEntryEvents = entity('directory_entry', {
  instance: true,
  state: { id: Id, name: z.string(), path: z.string(), cell: z.string() },
  verbs: {
    removed: 'An organization that is being purged left the directory, and its paths are free',
  },
  place: ({ id, path }) => ({ type: 'Organization', id, path }),
  target: ({ id, path }) => ({ type: 'Organization', id, details: path }),
});
