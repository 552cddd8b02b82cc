import { z } from 'zod';
import { call, DEADLINES } from '../call';
import { Avatar, AvatarChange, Id, Nothing, Timestamp, Visibility } from '../primitives';

import { Profile } from './profiles';

export const Organization = z.object({
  id: Id,
  name: z.string(),
  path: z.string(),
  description: z.string(),
  visibility: Visibility,
  avatar: z.string().nullable(),
  createdAt: Timestamp,
  updatedAt: Timestamp,
  /** Set while it is hidden and awaits its purge. */
  deletedAt: Timestamp.nullable(),
});
export type Organization = z.infer<typeof Organization>;

/** What the directory and the namespace service keep of it. The highest version wins. */
export const OrganizationCopy = Organization.extend({ version: z.int() });
export type OrganizationCopy = z.infer<typeof OrganizationCopy>;

/** `default` is GitLab's word for a plain User. */
export const OrganizationRole = z.enum(['default', 'owner']);
export type OrganizationRole = z.infer<typeof OrganizationRole>;

/** Someone's standing in an organization, as other services keep it. */
export const UserCopy = z.object({
  /** Null once they have left. */
  role: OrganizationRole.nullable(),
  /** An Owner has removed them, so nothing automatic may bring them back. */
  removed: z.boolean().default(false),
  /** A ban outlasts their leaving. */
  banned: z.boolean(),
  /** When they were last banned, even if that has been lifted. It voids earlier invitations. */
  bannedAt: Timestamp.nullable(),
  profile: Profile,
  /** How often they have left, so that a copy which missed a removal still ends memberships. */
  departures: z.int(),
  version: z.int(),
});
export type UserCopy = z.infer<typeof UserCopy>;

const OrganizationFields = z.object({
  name: z.string(),
  path: z.string(),
  description: z.string().optional(),
  visibility: Visibility.optional(),
  avatar: AvatarChange,
});

export const createOrganization = call('organization.organizations.create', {
  input: OrganizationFields,
  output: Organization,
});

/** Creates the default organization, unless it exists. */
export const ensureDefaultOrganization = call('organization.organizations.ensure_default', {
  input: Nothing,
  output: Nothing,
});

export const readOrganization = call('organization.organizations.read', {
  input: Nothing,
  output: Organization,
});

export const readOrganizationAvatar = call('organization.organizations.avatar', {
  input: Nothing,
  output: Avatar,
});

export const updateOrganization = call('organization.organizations.update', {
  input: OrganizationFields.partial(),
  output: Organization,
});

/** Hides it, and starts the retention period. */
export const deleteOrganization = call('organization.organizations.delete', {
  input: Nothing,
  output: Nothing,
});

export const restoreOrganization = call('organization.organizations.restore', {
  input: Nothing,
  output: Organization,
});

/** Ends the retention period early. `path` confirms which organization is meant. */
export const purgeOrganization = call('organization.organizations.purge', {
  input: z.object({ path: z.string() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
