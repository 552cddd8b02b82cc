import { z } from 'zod';
import { Account } from '../identity/accounts';
import { Domain } from '../organization/domains';
import { Profile } from '../organization/profiles';
import { Organization, OrganizationRole } from '../organization/organizations';
import { SsoConnection } from '../organization/sso-connections';
import { Id } from '../primitives';
import { entity } from './entity';

export const organizationEvents = entity('organization', {
  state: Organization.omit({ updatedAt: true }).shape,
  verbs: {
    created: 'An organization was created',
    updated: 'An organization was edited',
    deleted: 'An organization was hidden, and awaits its purge',
    restored: 'A deleted organization was restored',
    purged: 'An organization and all in it is gone for good. No event follows for its contents',
  },
  place: ({ id, path }) => ({ type: 'Organization', id, path }),
  target: ({ id, path }) => ({ type: 'Organization', id, details: path }),
});

export const organizationUserEvents = entity('organization_user', {
  state: { userId: Id, username: z.string(), accessLevel: OrganizationRole.nullable() },
  verbs: {
    added: 'Someone became a User of the organization',
    updated: 'A User was made an Owner, or an Owner a plain User',
    removed: 'A User left or was removed',
    banned: 'Someone was banned from the organization',
    unbanned: 'A ban from the organization was lifted',
  },
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const userAccountEvents = entity('user_account', {
  state: Account.pick({ id: true, username: true, state: true, admin: true, external: true }).shape,
  verbs: {
    updated:
      "A User's account was renamed, blocked, unblocked or otherwise changed in a way that bears on their access",
  },
  target: ({ id, username }) => ({ type: 'User', id, details: username }),
});

export const profileEvents = entity('profile', {
  state: { userId: Id, username: z.string(), ...Profile.shape },
  verbs: { updated: "A User's profile in the organization was edited" },
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const domainEvents = entity('domain', {
  state: Domain.omit({ code: true }).shape,
  verbs: {
    added: 'A domain was added, and awaits its verification',
    verified: 'A DNS record showed that the organization controls a domain',
    lapsed: 'The record of a verified domain has been missing for too long',
    removed: 'A domain was removed, or stayed unverified for seven days',
  },
  target: ({ id, domain }) => ({ type: 'Domain', id, details: domain }),
});

export const enterpriseUserEvents = entity('enterprise_user', {
  state: Account.pick({
    id: true,
    username: true,
    name: true,
    email: true,
    unconfirmedEmail: true,
    state: true,
  }).shape,
  verbs: {
    created: 'An Owner created an account for the organization to manage',
    claimed: 'The organization began to manage an account because of its confirmed email address',
    updated: 'An Owner edited a managed account',
    blocked: 'An Owner blocked a managed account',
    unblocked: 'An Owner lifted their block',
    two_factor_reset: "An Owner removed all of a managed account's second factors",
    deleted: 'An Owner deleted a managed account',
  },
  target: ({ id, username }) => ({ type: 'User', id, details: username }),
});

export const ssoConnectionEvents = entity('sso_connection', {
  state: {
    ...SsoConnection.omit({ handle: true, createdAt: true, updatedAt: true }).shape,
    clientSecretChanged: z.boolean().optional(),
  },
  verbs: {
    created: 'A connection to an identity provider was created',
    updated: "A connection was edited, or its provider's metadata brought new certificates",
    removed: 'A connection was removed, with its identities',
    tested: 'An Owner asked for a test sign-in',
  },
  target: ({ id, name }) => ({ type: 'SsoConnection', id, details: name }),
});

const Identity = { connectionId: Id, userId: Id, username: z.string(), subject: z.string() };

export const ssoIdentityEvents = entity('sso_identity', {
  state: Identity,
  verbs: {
    linked: 'An account was linked to a person at an identity provider',
    unlinked: 'An account was unlinked from an identity provider',
    signed_in: 'Someone signed in through an identity provider',
  },
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});

export const ssoSignInEvents = entity('sso_sign_in', {
  state: {
    connectionId: Id,
    connection: z.string(),
    subject: z.string().nullable(),
    cause: z.string(),
  },
  verbs: { refused: 'A sign-in through an identity provider failed' },
  target: ({ connectionId, connection }) => ({
    type: 'SsoConnection',
    id: connectionId,
    details: connection,
  }),
});

export const scimTokenEvents = entity('scim_token', {
  state: { id: Id, name: z.string() },
  verbs: { created: 'A SCIM token was created', revoked: 'A SCIM token was revoked' },
  target: ({ id, name }) => ({ type: 'ScimToken', id, details: name }),
});

/** A SCIM event has no actor. `scimTokenId` names the token that the directory used. */
export const scimUserEvents = entity('scim_user', {
  state: {
    id: z.string(),
    userId: Id,
    userName: z.string(),
    externalId: z.string().nullable(),
    active: z.boolean(),
    scimTokenId: Id,
  },
  verbs: {
    created: 'The directory added a person',
    updated: "The directory changed a person's attributes",
    deactivated: 'The directory deactivated a person, which ends their access',
    reactivated: 'The directory reactivated a person',
    deleted: 'The directory deleted a person, which ends their access',
  },
  target: ({ userId, userName }) => ({ type: 'User', id: userId, details: userName }),
});

export const scimGroupEvents = entity('scim_group', {
  state: {
    id: z.string(),
    displayName: z.string(),
    externalId: z.string().nullable(),
    scimTokenId: Id,
    addedUserIds: z.array(Id).optional(),
    removedUserIds: z.array(Id).optional(),
  },
  verbs: {
    created: 'The directory added a group',
    updated: 'The directory renamed a group, or changed its members',
    deleted: 'The directory deleted a group',
  },
  target: ({ id, displayName }) => ({ type: 'ScimGroup', id, details: displayName }),
});
