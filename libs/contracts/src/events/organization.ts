import { z } from 'zod';
import { Account } from '../identity/accounts';
import { Domain } from '../organization/domains';
import { Profile } from '../organization/profiles';
import { Organization, OrganizationRole } from '../organization/organizations';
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
    deleted: 'An Owner deleted a managed account',
  },
  target: ({ id, username }) => ({ type: 'User', id, details: username }),
});
