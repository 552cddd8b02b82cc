import { Day, Id, RoleSource, Timestamp, type Member } from '@canopy/contracts';
import { z } from 'zod';
import type { Accounts } from '../../authentication/accounts';
import type { RequestScope } from '../../scoping/scope';
import { webUrl } from '../../entities/nodes.entities';
import { basicUser, BasicUser } from '../users/users.entities';

export const RoleSourceEntity = z
  .object({
    type: RoleSource.shape.type,
    group: z
      .object({ id: Id, full_path: z.string(), web_url: z.string() })
      .nullable()
      .describe('The group above, or the invited one. Null if the caller cannot see it'),
  })
  .meta({ id: 'RoleSource' });

export function roleSourceEntity(
  scope: RequestScope,
  { type, group }: RoleSource,
): z.infer<typeof RoleSourceEntity> {
  return {
    type,
    group: group && { id: group.id, full_path: group.fullPath, web_url: webUrl(scope, group) },
  };
}

export const MemberEntity = BasicUser.extend({
  access_level: z.int(),
  expires_at: Day.nullable(),
  created_at: Timestamp,
  created_by: BasicUser.optional(),
  source: RoleSourceEntity.optional().describe('In `members/all`'),
}).meta({ id: 'Member' });
export type MemberEntity = z.infer<typeof MemberEntity>;

export async function memberEntity(
  scope: RequestScope,
  accounts: Accounts,
  member: Member,
): Promise<MemberEntity> {
  const author = await accounts.author(scope, member.createdBy);
  return {
    ...basicUser(scope, member),
    access_level: member.accessLevel,
    expires_at: member.expiresAt,
    created_at: member.createdAt,
    ...(member.source && { source: roleSourceEntity(scope, member.source) }),
    ...(author && { created_by: basicUser(scope, author) }),
  };
}
