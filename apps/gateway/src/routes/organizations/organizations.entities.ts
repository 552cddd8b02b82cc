import {
  Day,
  Id,
  OrganizationRole,
  Timestamp,
  Visibility,
  type ListedOrganization,
  type OrganizationUser,
} from '@canopy/contracts';
import { z } from 'zod';
import type { RequestScope } from '../../scoping/scope';
import { avatarUrl } from '../../wire/avatars';
import { basicUser, BasicUser } from '../users/users.entities';

export const OrganizationEntity = z.object({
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
  cell: z.string().optional().describe('Shown to administrators'),
});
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

export const OrganizationUserEntity = BasicUser.extend({
  user_id: Id,
  access_level: OrganizationRole,
  bot: z.boolean(),
  created_at: Timestamp.describe('When they joined'),
});
export type OrganizationUserEntity = z.infer<typeof OrganizationUserEntity>;

export function organizationUserEntity(
  scope: RequestScope,
  person: OrganizationUser,
): OrganizationUserEntity {
  return {
    ...basicUser(scope, person),
    user_id: person.id,
    access_level: person.role,
    bot: false,
    created_at: person.joinedAt,
  };
}
