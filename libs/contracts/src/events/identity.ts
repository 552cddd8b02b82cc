import { z } from 'zod';
import { Account } from '../identity/accounts';
import { InstanceSettings } from '../identity/instance';
import { Token } from '../identity/tokens';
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
    email: true,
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
