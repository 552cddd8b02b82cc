import { Bus } from '@canopy/bus';
import { Day, Id, ReachReason, reviewAccess } from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { webUrl } from '../../entities/nodes.entities';
import { roleSourceEntity, RoleSourceEntity } from '../../entities/role-source';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { Flag, Text } from '../../wire/fields';
import { byKeysetOrOffset, KeysetParams, Listing } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { OneUserParams, OrganizationUsers } from './organization-users';

const ReviewParams = KeysetParams.extend({
  ...OneUserParams.shape,
  search: Text.optional(),
  with_role: Flag.describe(
    'Leaves out the groups and projects that the User can see without having a role in them',
  ),
});

const Reached = z
  .object({
    type: z.enum(['group', 'project']),
    id: Id,
    name: z.string(),
    full_path: z.string(),
    web_url: z.string(),
    access_level: z.int(),
    rule: ReachReason,
    source: RoleSourceEntity.nullable(),
    expires_at: Day.nullable(),
  })
  .meta({ id: 'Reached' });
type Reached = z.infer<typeof Reached>;

@Controller()
export class AccessReviewRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
    private readonly users: OrganizationUsers,
  ) {}

  @Route('GET organizations/:id/users/:user/access', {
    summary: 'List every group and project that a User can see, with their role and its source',
    requires: { organization: 'admin_organization_user' },
    orSelf: 'user',
    returns: [Reached],
  })
  async review(
    @Scoped() scope: LevelScope,
    @Params(ReviewParams) params: z.infer<typeof ReviewParams>,
  ): Promise<Listing<Reached>> {
    const page = byKeysetOrOffset(params);
    const { id } = await this.users.get(scope, params.user, { orBanned: true });
    const found = await this.bus.ask(reviewAccess, scope, {
      subject: await this.accounts.get(scope, id),
      withRoleOnly: params.with_role ?? false,
      search: params.search,
      page,
    });
    return Listing.of(page, found, ({ node, accessLevel, reason, source, expiresAt }) => ({
      type: node.kind === 'project' ? 'project' : 'group',
      id: node.id,
      name: node.name,
      full_path: node.fullPath,
      web_url: webUrl(scope, node),
      access_level: accessLevel,
      rule: reason,
      source: source && roleSourceEntity(scope, source),
      expires_at: expiresAt,
    }));
  }
}
