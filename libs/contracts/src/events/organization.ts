import { z } from 'zod';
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
  state: { userId: Id, username: z.string(), accessLevel: OrganizationRole },
  verbs: {
    added: 'Someone became a User of the organization',
    updated: 'A User was made an Owner, or an Owner a plain User',
    removed: 'A User left or was removed',
  },
  target: ({ userId, username }) => ({ type: 'User', id: userId, details: username }),
});
