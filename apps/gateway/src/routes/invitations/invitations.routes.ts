import { Bus } from '@canopy/bus';
import {
  addOrUpdateMember,
  Day,
  findEmailHolders,
  forbidden,
  Id,
  listInvitations,
  revokeInvitation,
  Timestamp,
  updateInvitation,
  type Invitation,
  type Invitee,
  type Terms,
} from '@canopy/contracts';
import { ROLE_LEVELS, ROLES, accessContextOf } from '@canopy/policy';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { Accounts } from '../../authentication/accounts';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { omittable } from '../../wire/coerce';
import { refusalOf } from '../../wire/errors';
import { Expiry, MAX_PEOPLE_PER_REQUEST, Text, UNSET_NUMBER } from '../../wire/fields';
import { byOffset, Listing, PageParams } from '../../wire/paging';
import { invalidParameter, Params } from '../../wire/parameters';
import { inviteWithinMailLimit } from './invite';

const MANAGE = {
  organization: 'admin_organization_user',
  group: 'admin_group_member',
  project: 'admin_project_member',
} as const;
const INVITE = {
  ...MANAGE,
  group: 'invite_group_members',
  project: 'invite_project_members',
} as const;

const ORGANIZATION_ACCESS_LEVELS = new Map([
  ['default', ROLES.guest],
  ['owner', ROLES.owner],
]);

const AccessLevel = z
  .string()
  .regex(/^(\d{1,4}|default|owner)$/)
  .meta({
    examples: ['30'],
    description: "A role's access level. For an organization, `default` or `owner`",
  })
  .transform((text) => ORGANIZATION_ACCESS_LEVELS.get(text) ?? Number(text));

const InviteParams = z.object({
  email: z
    .array(Text)
    .max(MAX_PEOPLE_PER_REQUEST)
    .default([])
    .describe('One email address, or several separated by commas'),
  user_id: omittable(z.array(Id).max(MAX_PEOPLE_PER_REQUEST), UNSET_NUMBER)
    .default([])
    .describe('The ids of accounts to add. This applies only to a group or project'),
  access_level: omittable(AccessLevel, UNSET_NUMBER),
  expires_at: Expiry,
});
const ListParams = PageParams.extend({
  query: Text.optional().describe('Lists only the invitation for exactly this email address'),
});
const EmailParam = z.object({ email: Text });
const UpdateParams = EmailParam.extend({
  access_level: omittable(AccessLevel, UNSET_NUMBER),
  expires_at: Expiry,
}).refine(
  (params) => params.access_level !== undefined || params.expires_at !== undefined,
  'access_level, expires_at are missing, at least one parameter must be provided',
);

const Outcome = z.object({
  status: z.enum(['success', 'error']),
  message: z.record(z.string(), z.string()).optional(),
});

const InvitationEntity = z
  .object({
    id: Id,
    invite_email: z.string(),
    email: z.string(),
    access_level: z.union([z.int(), z.enum(['default', 'owner'])]),
    expires_at: z.union([Timestamp, Day]).nullable(),
    created_at: Timestamp,
    created_by_name: z.string(),
    user_name: z.null(),
  })
  .meta({ id: 'Invitation' });
type InvitationEntity = z.infer<typeof InvitationEntity>;

export function shownAccessLevel({
  nodeId,
  accessLevel,
}: Invitation): InvitationEntity['access_level'] {
  if (nodeId !== null) return accessLevel;
  return accessLevel === ROLES.owner ? 'owner' : 'default';
}

function invitationEntity(invitation: Invitation): InvitationEntity {
  return {
    id: invitation.id,
    invite_email: invitation.email,
    email: invitation.email,
    access_level: shownAccessLevel(invitation),
    expires_at: invitation.expiresAt && `${invitation.expiresAt}T00:00:00.000Z`,
    created_at: invitation.createdAt,
    created_by_name: invitation.inviterName,
    user_name: null,
  };
}

@Controller()
export class InvitationsRoutes {
  constructor(
    private readonly bus: Bus,
    private readonly accounts: Accounts,
  ) {}

  @Route('POST :node/invitations', {
    summary:
      'Invite by email. In a group or project, an account that exists becomes a member at once',
    requires: INVITE,
    returns: Outcome,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(InviteParams) params: z.infer<typeof InviteParams>,
  ): Promise<z.infer<typeof Outcome>> {
    const { nodeId } = scope;
    const {
      email: emails,
      user_id: userIds,
      access_level: accessLevel = nodeId === null ? ROLES.guest : undefined,
    } = params;
    if (accessLevel === undefined) throw invalidParameter('access_level is missing');
    if (emails.length + (nodeId === null ? 0 : userIds.length) === 0)
      throw invalidParameter(`email is missing`);
    if (emails.length + userIds.length > MAX_PEOPLE_PER_REQUEST)
      throw invalidParameter(`Too many users specified (limit is ${MAX_PEOPLE_PER_REQUEST})`);
    if (
      ROLE_LEVELS.includes(accessLevel) &&
      accessLevel > accessContextOf(scope.actor, scope.facts).level
    )
      throw forbidden();

    const terms: Terms = { accessLevel, expiresAt: params.expires_at };
    const holders = await this.bus.ask(findEmailHolders, scope, emails);
    const everyone = emails.map((email, at): Invitee => ({
      email,
      userId: holders[at] ?? null,
      ...terms,
    }));
    const invitees = everyone.filter(({ userId }) => nodeId === null || userId === null);
    const problems = new Map<string, string>();

    const outcomes = await inviteWithinMailLimit(this.bus, scope, {
      nodeId,
      invitees,
      dryRun: false,
    });
    invitees.forEach(
      ({ email }, at) => outcomes[at]?.message && problems.set(email, outcomes[at].message),
    );
    if (nodeId !== null) {
      for (const { userId, email } of [
        ...everyone,
        ...userIds.map((id) => ({ userId: id, email: null })),
      ]) {
        if (userId === null) continue;
        const account = await this.accounts.findPerson(scope, userId);
        const problem = account
          ? await refusalOf(this.bus.ask(addOrUpdateMember, scope, { nodeId, account, ...terms }))
          : 'User not found';
        if (problem) problems.set(email ?? account?.username ?? String(userId), problem);
      }
    }
    return problems.size > 0
      ? { status: 'error', message: Object.fromEntries(problems) }
      : { status: 'success' };
  }

  @Route('GET :node/invitations', {
    summary: 'List pending invitations',
    requires: MANAGE,
    returns: [InvitationEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(ListParams) params: z.infer<typeof ListParams>,
  ): Promise<Listing<InvitationEntity>> {
    const page = byOffset(params);
    return Listing.of(
      page,
      await this.bus.ask(listInvitations, scope, {
        nodeId: scope.nodeId,
        email: params.query || undefined,
        page,
      }),
      invitationEntity,
    );
  }

  @Route('PUT :node/invitations/:email', {
    summary: "Change an invitation's role or expiry date",
    requires: INVITE,
    returns: InvitationEntity,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) params: z.infer<typeof UpdateParams>,
  ): Promise<InvitationEntity> {
    const terms = { accessLevel: params.access_level, expiresAt: params.expires_at };
    return invitationEntity(
      await this.bus.ask(updateInvitation, scope, {
        nodeId: scope.nodeId,
        email: params.email,
        ...terms,
      }),
    );
  }

  @Route('DELETE :node/invitations/:email', { summary: 'Revoke an invitation', requires: MANAGE })
  async revoke(
    @Scoped() scope: LevelScope,
    @Params(EmailParam) { email }: z.infer<typeof EmailParam>,
  ): Promise<void> {
    await this.bus.ask(revokeInvitation, scope, { nodeId: scope.nodeId, email });
  }
}
