import {
  Day,
  Id,
  OrganizationRole,
  Timestamp,
  Visibility,
  type ListedOrganization,
  type OrganizationUser,
  type Profile,
} from '@canopy/contracts';
import { z } from 'zod';
import { avatarUrl } from '../../entities/avatars';
import { basicUser, BasicUser } from '../../entities/basic-user';
import type { RequestScope } from '../../scoping/scope';

export const OrganizationEntity = z
  .object({
    id: Id,
    name: z.string(),
    path: z.string(),
    description: z.string(),
    visibility: Visibility,
    access_level: OrganizationRole.nullable().describe("The caller's role. Null for a Non-User"),
    created_at: Timestamp,
    updated_at: Timestamp,
    marked_for_deletion_on: Day.nullable(),
    web_url: z.string(),
    avatar_url: z.string().nullable(),
    cell: z
      .string()
      .optional()
      .describe('The cell that hosts the organization. Only administrators see this field'),
  })
  .meta({ id: 'Organization' });
export type OrganizationEntity = z.infer<typeof OrganizationEntity>;

export function organizationEntity(
  scope: RequestScope,
  organization: ListedOrganization,
): OrganizationEntity {
  const { id, name, path, description, visibility } = organization;
  return {
    ...{ id, name, path, description, visibility },
    access_level: organization.role,
    created_at: organization.createdAt,
    updated_at: organization.updatedAt,
    marked_for_deletion_on: organization.deletedAt?.slice(0, 10) ?? null,
    web_url: `${scope.baseUrl}/-/organizations/${path}`,
    avatar_url: avatarUrl(scope, 'organizations', organization),
    cell: scope.actor?.admin ? organization.cell : undefined,
  };
}

export const ProfileEntity = z
  .object({
    display_name: z.string().nullable(),
    job_title: z.string().nullable(),
    badge: z.string().nullable(),
    work_email: z.string().nullable(),
    avatar_url: z.string().nullable(),
  })
  .meta({ id: 'Profile' });
export type ProfileEntity = z.infer<typeof ProfileEntity>;

export function profileEntity(
  { baseUrl, organizationId }: RequestScope,
  userId: number,
  profile: Profile,
): ProfileEntity {
  return {
    display_name: profile.displayName,
    job_title: profile.jobTitle,
    badge: profile.badge,
    work_email: profile.workEmail,
    avatar_url:
      profile.avatar &&
      `${baseUrl}/api/v4/organizations/${organizationId}/users/${userId}/profile/avatar?v=${profile.avatar}`,
  };
}

export const OrganizationUserEntity = BasicUser.extend({
  user_id: Id,
  access_level: OrganizationRole.nullable().describe(
    "The person's role in the organization. Null for someone who is banned and no longer a User",
  ),
  enterprise_user: z.boolean().describe('True if this organization manages the account'),
  profile: ProfileEntity,
  bot: z.boolean(),
  created_at: Timestamp.describe('When the User joined the organization'),
}).meta({ id: 'OrganizationUser' });
export type OrganizationUserEntity = z.infer<typeof OrganizationUserEntity>;

export function organizationUserEntity(
  scope: RequestScope,
  person: OrganizationUser,
): OrganizationUserEntity {
  return Object.assign(basicUser(scope, person), {
    user_id: person.id,
    access_level: person.role,
    enterprise_user: person.enterpriseOrganizationId === scope.organizationId,
    profile: profileEntity(scope, person.id, person.profile),
    bot: false,
    created_at: person.joinedAt,
  });
}
