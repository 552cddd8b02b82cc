import { Bus } from '@canopy/bus';
import {
  approveAccessRequest,
  dropAccessRequest,
  listAccessRequests,
  readAccessRequest,
  requestAccess,
  Timestamp,
  type AccessRequest,
} from '@canopy/contracts';
import { ROLES } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { UserParam } from '../../entities/user-params';
import { Route } from '../../scoping/route';
import { Scoped, type NodeScope } from '../../scoping/scope';
import { omittable } from '../../wire/coerce';
import { UNSET_NUMBER } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { memberEntity, MemberEntity } from './members.entities';

const MANAGE = { group: 'admin_group_member', project: 'admin_project_member' } as const;

const Requester = BasicUser.extend({ requested_at: Timestamp }).meta({ id: 'AccessRequest' });
type Requester = z.infer<typeof Requester>;

const ApproveParams = UserParam.extend({
  access_level: omittable(z.int32(), UNSET_NUMBER).default(ROLES.developer),
});

function requester(scope: NodeScope, request: AccessRequest): Requester {
  return { ...basicUser(scope, request), requested_at: request.requestedAt };
}

@Controller()
export class AccessRequestsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('POST :node/access_requests', {
    summary: 'Request access to a group or project',
    requires: { group: 'request_access', project: 'request_access' },
    returns: Requester,
  })
  async create(@Scoped() scope: NodeScope): Promise<Requester> {
    return requester(scope, await this.bus.ask(requestAccess, scope, { nodeId: scope.nodeId }));
  }

  @Route('GET :node/access_requests', {
    summary: 'List access requests',
    requires: MANAGE,
    returns: [Requester],
  })
  async list(
    @Scoped() scope: NodeScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<Requester>> {
    const page = byOffset(params);
    return Listing.of(
      page,
      await this.bus.ask(listAccessRequests, scope, { nodeId: scope.nodeId, page }),
      (each) => requester(scope, each),
    );
  }

  @Route('GET :node/access_requests/:user_id', {
    summary: 'Read an access request. Anyone may read their own',
    requires: MANAGE,
    orSelf: 'user_id',
    returns: Requester,
  })
  async read(
    @Scoped() scope: NodeScope,
    @Params(UserParam) { user_id }: UserParam,
  ): Promise<Requester> {
    return requester(
      scope,
      await this.bus.ask(readAccessRequest, scope, { nodeId: scope.nodeId, userId: user_id }),
    );
  }

  @Route('PUT :node/access_requests/:user_id/approve', {
    summary: 'Approve an access request',
    requires: { group: 'invite_group_members', project: 'invite_project_members' },
    status: 201,
    returns: MemberEntity,
  })
  async approve(
    @Scoped() scope: NodeScope,
    @Params(ApproveParams) params: z.infer<typeof ApproveParams>,
  ): Promise<MemberEntity> {
    const input = {
      nodeId: scope.nodeId,
      userId: params.user_id,
      accessLevel: params.access_level,
    };
    return memberEntity(
      scope,
      this.accounts,
      await this.bus.ask(approveAccessRequest, scope, input),
    );
  }

  @Route('DELETE :node/access_requests/:user_id', {
    summary: 'Deny or withdraw an access request',
    requires: MANAGE,
    orSelf: 'user_id',
  })
  async drop(@Scoped() scope: NodeScope, @Params(UserParam) { user_id }: UserParam): Promise<void> {
    await this.bus.ask(dropAccessRequest, scope, { nodeId: scope.nodeId, userId: user_id });
  }
}
