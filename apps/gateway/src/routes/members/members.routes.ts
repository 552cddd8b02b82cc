import { Bus } from '@canopy/bus';
import {
  addMember,
  forbidden,
  Id,
  listMembers,
  notFound,
  removeMember,
  updateMember,
  type Key,
  type Member,
  type Terms,
} from '@canopy/contracts';
import { can } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { UserParam } from '../../entities/user-params';
import { Route } from '../../scoping/route';
import { assertUnmodified, Scoped, type NodeScope } from '../../scoping/scope';
import { omittable } from '../../wire/coerce';
import { refusalOf } from '../../wire/errors';
import {
  exactlyOneOf,
  Expiry,
  IdList,
  MAX_PEOPLE_PER_REQUEST,
  Text,
  UNSET_NUMBER,
} from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { memberEntity, MemberEntity } from './members.entities';

const READ = { group: 'read_group_member', project: 'read_project_member' } as const;
const INVITE = { group: 'invite_group_members', project: 'invite_project_members' } as const;
const MANAGE = { group: 'admin_group_member', project: 'admin_project_member' } as const;

const ListParams = PageParams.extend({
  query: Text.optional(),
  user_ids: IdList.optional(),
  skip_users: IdList.optional(),
});
type ListParams = z.infer<typeof ListParams>;

const UsersParams = PageParams.extend({ search: Text.optional(), skip_users: IdList.optional() });
const TermsParams = z.object({ access_level: z.int32(), expires_at: Expiry });
const UpdateParams = TermsParams.extend(UserParam.shape);
const RemoveParams = UserParam.extend({ skip_subresources: z.boolean().default(false) });

const AddParams = TermsParams.extend({
  user_id: omittable(z.array(Id).min(1).max(MAX_PEOPLE_PER_REQUEST), UNSET_NUMBER).describe(
    'One account id, or several separated by commas',
  ),
  username: omittable(z.array(Text).min(1).max(MAX_PEOPLE_PER_REQUEST)),
}).check(exactlyOneOf('user_id', 'username'));

const BulkOutcome = z.object({
  status: z.enum(['success', 'error']),
  message: z.string().optional(),
});
type BulkOutcome = z.infer<typeof BulkOutcome>;

function termsOf(params: z.infer<typeof TermsParams>): Terms {
  return { accessLevel: params.access_level, expiresAt: params.expires_at };
}

@Controller()
export class MembersRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('GET :node/members', {
    summary: 'List direct members',
    requires: READ,
    returns: [MemberEntity],
  })
  direct(
    @Scoped() scope: NodeScope,
    @Params(ListParams) params: ListParams,
  ): Promise<Listing<MemberEntity>> {
    return this.list(scope, params, { effective: false });
  }

  @Route('GET :node/members/all', {
    summary:
      'List direct, inherited and shared members, each once, with their highest access level',
    requires: READ,
    returns: [MemberEntity],
  })
  effective(
    @Scoped() scope: NodeScope,
    @Params(ListParams) params: ListParams,
  ): Promise<Listing<MemberEntity>> {
    return this.list(scope, params, { effective: true });
  }

  @Route('GET :node/members/:user_id', {
    summary: 'Read a direct member',
    requires: READ,
    returns: MemberEntity,
  })
  async readDirect(
    @Scoped() scope: NodeScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<MemberEntity> {
    return memberEntity(scope, this.accounts, await this.get(scope, user_id, { effective: false }));
  }

  @Route('GET :node/members/all/:user_id', {
    summary: "Read a person's highest membership",
    requires: READ,
    returns: MemberEntity,
  })
  async readEffective(
    @Scoped() scope: NodeScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<MemberEntity> {
    return memberEntity(scope, this.accounts, await this.get(scope, user_id, { effective: true }));
  }

  @Route('GET projects/:id/users', {
    summary: 'List the people who have a role in a project',
    requires: { project: READ.project },
    returns: [BasicUser],
  })
  async users(
    @Scoped() scope: NodeScope,
    @Params(UsersParams) params: z.infer<typeof UsersParams>,
  ): Promise<Listing<BasicUser>> {
    const page = byOffset(params);
    const filter = {
      nodeId: scope.nodeId,
      effective: true,
      search: params.search,
      skipUserIds: params.skip_users,
      page,
    };
    return Listing.of(page, await this.bus.ask(listMembers, scope, filter), (member) =>
      basicUser(scope, member),
    );
  }

  @Route('POST :node/members', {
    summary: 'Add members, who thereby become Users of the organization',
    requires: INVITE,
    // GitLab reports an unknown user or an existing member before a missing permission, so the
    // guard leaves the permission check to the namespace service.
    authorizedByService: true,
    returns: z.union([MemberEntity, BulkOutcome]),
  })
  async add(
    @Scoped() scope: NodeScope,
    @Params(AddParams) params: z.infer<typeof AddParams>,
  ): Promise<MemberEntity | BulkOutcome> {
    const [first = '', ...others]: Key[] = params.user_id ?? params.username ?? [];
    if (others.length > 0)
      return this.addSeveral(scope, [...new Set([first, ...others])], termsOf(params));
    return memberEntity(scope, this.accounts, await this.addOne(scope, first, termsOf(params)));
  }

  @Route('PUT :node/members/:user_id', {
    summary: "Change a direct member's role or expiry date",
    requires: MANAGE,
    returns: MemberEntity,
  })
  async update(
    @Scoped() scope: NodeScope,
    @Params(UpdateParams) params: z.infer<typeof UpdateParams>,
  ): Promise<MemberEntity> {
    const member = await this.bus.ask(updateMember, scope, {
      nodeId: scope.nodeId,
      userId: params.user_id,
      ...termsOf(params),
    });
    return memberEntity(scope, this.accounts, member);
  }

  @Route('DELETE :node/members/:user_id', {
    summary:
      "Remove a direct member, or leave. The member's memberships in subgroups and projects below end too",
    requires: MANAGE,
    orSelf: 'user_id',
  })
  async remove(
    @Scoped() scope: NodeScope,
    @Params(RemoveParams) params: z.infer<typeof RemoveParams>,
  ): Promise<void> {
    const { user_id: userId, skip_subresources: keepBelow } = params;
    if (scope.headers['if-unmodified-since'])
      assertUnmodified(scope, (await this.get(scope, userId, { effective: false })).updatedAt);
    await this.bus.ask(removeMember, scope, { nodeId: scope.nodeId, userId, keepBelow });
  }

  private async list(
    scope: NodeScope,
    params: ListParams,
    { effective }: { effective: boolean },
  ): Promise<Listing<MemberEntity>> {
    const page = byOffset(params);
    const filter = {
      search: params.query,
      userIds: params.user_ids,
      skipUserIds: params.skip_users,
    };
    const found = await this.bus.ask(listMembers, scope, {
      nodeId: scope.nodeId,
      effective,
      ...filter,
      page,
    });
    const items = await Promise.all(
      found.items.map((member) => memberEntity(scope, this.accounts, member)),
    );
    return new Listing(page, { ...found, items });
  }

  private async get(
    scope: NodeScope,
    userId: number,
    { effective }: { effective: boolean },
  ): Promise<Member> {
    const { items } = await this.bus.ask(listMembers, scope, {
      nodeId: scope.nodeId,
      effective,
      userIds: [userId],
      page: FIRST_ROW,
    });
    if (!items[0]) throw notFound();
    return items[0];
  }

  private async addOne(scope: NodeScope, key: Key, terms: Terms): Promise<Member> {
    const account = await this.accounts.findPerson(scope, key);
    if (!account) throw notFound('User');
    return this.bus.ask(addMember, scope, { nodeId: scope.nodeId, account, ...terms });
  }

  /** Adds several members one by one. A refusal for one person does not stop the others. */
  private async addSeveral(scope: NodeScope, keys: Key[], terms: Terms): Promise<BulkOutcome> {
    if (
      !can(
        scope.actor,
        scope.facts.node?.kind === 'project' ? INVITE.project : INVITE.group,
        scope.facts,
      )
    )
      throw forbidden();
    const problems: string[] = [];
    for (const key of keys) {
      const problem = await refusalOf(this.addOne(scope, key, terms));
      if (problem) problems.push(`${key}: ${problem}`);
    }
    return problems.length > 0
      ? { status: 'error', message: problems.join(', ') }
      : { status: 'success' };
  }
}
