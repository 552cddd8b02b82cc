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
  /** When the organization was deleted. It is set while the organization awaits its purge. */
  deletedAt: Timestamp.nullable(),
});
export type Organization = z.infer<typeof Organization>;

/**
 * The copy of an organization that the directory and `namespace` keep. The highest version wins.
 */
export const OrganizationCopy = Organization.extend({ version: z.int() });
export type OrganizationCopy = z.infer<typeof OrganizationCopy>;

/** A User's role in an organization. `default` is GitLab's word for a plain User. */
export const OrganizationRole = z.enum(['default', 'owner']);
export type OrganizationRole = z.infer<typeof OrganizationRole>;

/** The copy of a person's role, ban and profile in an organization that other services keep. */
export const UserCopy = z.object({
  /** The person's role in the organization, or null once they have left it. */
  role: OrganizationRole.nullable(),
  /** Whether an Owner removed the person, in which case nothing automatic may add them again. */
  removed: z.boolean().default(false),
  /** Whether SCIM took the person out, in which case only SCIM or an Owner may add them again. */
  deactivated: z.boolean().default(false),
  /** Whether the person is banned from the organization. A ban remains after they leave. */
  banned: z.boolean(),
  /** When the person was last banned, even if the ban was lifted. Earlier invitations are void. */
  bannedAt: Timestamp.nullable(),
  profile: Profile,
  /**
   * How many times the person has left the organization. A service that missed a removal sees this
   * number grow, and still ends their memberships.
   */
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

/** Hides the organization and starts its retention period, after which it is purged. */
export const deleteOrganization = call('organization.organizations.delete', {
  input: Nothing,
  output: Nothing,
});

export const restoreOrganization = call('organization.organizations.restore', {
  input: Nothing,
  output: Organization,
});

/** Purges a deleted organization before its retention period ends. `path` is a confirmation. */
export const purgeOrganization = call('organization.organizations.purge', {
  input: z.object({ path: z.string() }),
  output: Nothing,
  deadlineMs: DEADLINES.long,
});
