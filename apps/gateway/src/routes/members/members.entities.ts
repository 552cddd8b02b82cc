import { Day, Timestamp, type Member } from '@canopy/contracts';
import { z } from 'zod';
import type { Accounts } from '../../authentication/accounts';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { roleSourceEntity, RoleSourceEntity } from '../../entities/role-source';
import type { RequestScope } from '../../scoping/scope';

export const MemberEntity = BasicUser.extend({
  access_level: z.int(),
  expires_at: Day.nullable(),
  created_at: Timestamp,
  created_by: BasicUser.optional(),
  source: RoleSourceEntity.optional().describe(
    "Where the member's role comes from. Only `members/all` returns this field",
  ),
}).meta({ id: 'Member' });
export type MemberEntity = z.infer<typeof MemberEntity>;

export async function memberEntity(
  scope: RequestScope,
  accounts: Accounts,
  member: Member,
): Promise<MemberEntity> {
  const author = await accounts.author(scope, member.createdBy);
  return Object.assign(basicUser(scope, member), {
    access_level: member.accessLevel,
    expires_at: member.expiresAt,
    created_at: member.createdAt,
    source: member.source && roleSourceEntity(scope, member.source),
    created_by: author ? basicUser(scope, author) : undefined,
  });
}
