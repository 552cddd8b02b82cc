import { Bus } from '@canopy/bus';
import {
  ApprovalSettingKey,
  ApprovalSettings,
  assertValid,
  createApprovalRule,
  Id,
  listApprovalRules,
  notFound,
  readApprovalSettings,
  removeApprovalRule,
  RuleSource,
  updateApprovalRule,
  writeApprovalSettings,
  type ApprovalRule,
  type RuleChange,
} from '@canopy/contracts';
import { Controller } from '@nestjs/common';
import { z } from 'zod';
import { basicUser, BasicUser } from '../../entities/basic-user';
import { Route } from '../../scoping/route';
import { Scoped, type LevelScope } from '../../scoping/scope';
import { omittable } from '../../wire/coerce';
import { Flag, Text } from '../../wire/fields';
import { byOffset, FIRST_ROW, Listing, PageParams } from '../../wire/paging';
import { Params } from '../../wire/parameters';
import { atEveryLevel, BranchName } from './levels';

const reads = atEveryLevel('read_approval_rule');
const writes = atEveryLevel('admin_approval_rule');

/** The most entries in each list of people or groups that an approval rule names. */
export const MAX_NAMED = 100;

const Ids = z.array(Id).max(MAX_NAMED);

const CreateParams = z.object({
  name: Text.trim().min(1),
  approvals_required: z.int().min(0).max(100),
  rule_type: z
    .enum(['regular', 'any_approver'])
    .optional()
    .describe('The stored type depends only on whether the rule names any approvers'),
  user_ids: Ids.optional(),
  usernames: z.array(Text).max(MAX_NAMED).optional(),
  group_ids: Ids.optional().describe('The groups whose direct members may approve'),
  branches: z
    .array(BranchName.min(1))
    .max(100)
    .optional()
    .describe(
      'Names or wildcards of target branches. By default, the rule applies to all branches',
    ),
  applies_to_all_protected_branches: Flag.describe(
    'Applies the rule to every protected branch, instead of to `branches`',
  ),
  protected_branch_ids: Ids.optional().describe(
    'This parameter is refused, because Canopy does not store branches. Use `branches`',
  ),
});
const OneParams = z.object({ approval_rule_id: Id });
type OneParams = z.infer<typeof OneParams>;
const UpdateParams = CreateParams.partial().extend({
  name: omittable(CreateParams.shape.name),
  ...OneParams.shape,
  remove_hidden_groups: Flag,
});
type UpdateParams = z.infer<typeof UpdateParams>;

const SettingsParams = z.object(
  Object.fromEntries(
    ApprovalSettingKey.options.map((key) => [key, z.boolean().nullable().optional()]),
  ),
);

const RuleEntity = z
  .object({
    id: Id,
    name: z.string(),
    rule_type: z.enum(['regular', 'any_approver']),
    report_type: z.null(),
    approvals_required: z.int(),
    eligible_approvers: z
      .array(BasicUser)
      .describe('In a project, up to 100 of the named approvers who may approve there'),
    users: z.array(BasicUser),
    groups: z.array(
      z.object({
        id: Id,
        name: z.string(),
        path: z.string(),
        full_name: z.string(),
        full_path: z.string(),
      }),
    ),
    contains_hidden_groups: z.boolean(),
    branches: z.array(z.string()),
    protected_branches: z.array(z.never()),
    applies_to_all_protected_branches: z.boolean(),
    inherited_from: RuleSource.nullable(),
  })
  .meta({ id: 'ApprovalRule' });
type RuleEntity = z.infer<typeof RuleEntity>;

function ruleEntity(scope: LevelScope, rule: ApprovalRule): RuleEntity {
  return {
    id: rule.id,
    name: rule.name,
    rule_type: rule.ruleType,
    report_type: null,
    approvals_required: rule.approvalsRequired,
    eligible_approvers: rule.eligibleApprovers.map((person) => basicUser(scope, person)),
    users: rule.users.map((person) => basicUser(scope, person)),
    groups: rule.groups.map(({ id, name, path, fullName, fullPath }) => ({
      id,
      name,
      path,
      full_name: fullName,
      full_path: fullPath,
    })),
    contains_hidden_groups: rule.containsHiddenGroups,
    branches: rule.branches,
    protected_branches: [],
    applies_to_all_protected_branches: rule.protectedOnly,
    inherited_from: rule.inheritedFrom,
  };
}

function changeOf({ nodeId }: LevelScope, params: Partial<UpdateParams>): RuleChange {
  const { name, usernames, branches, user_ids: userIds, group_ids: groupIds } = params;
  const protectedOnly = params.applies_to_all_protected_branches;
  const namesAnyone = [userIds, usernames, groupIds].some((list) => list?.length);
  assertValid({
    rule_type:
      params.rule_type === 'any_approver' && namesAnyone && 'any_approver cannot name approvers',
    protected_branch_ids:
      !protectedOnly &&
      !!params.protected_branch_ids?.length &&
      'cannot be used: give their names in branches',
  });
  return {
    ...{ nodeId, name, userIds, usernames, groupIds, branches, protectedOnly },
    approvalsRequired: params.approvals_required,
    removeHiddenGroups: params.remove_hidden_groups,
  };
}

@Controller()
export class ApprovalsRoutes {
  constructor(private readonly bus: Bus) {}

  @Route('GET :node/approval_rules', {
    summary: 'List approval rules, starting with the inherited ones',
    requires: reads,
    returns: [RuleEntity],
  })
  async list(
    @Scoped() scope: LevelScope,
    @Params(PageParams) params: PageParams,
  ): Promise<Listing<RuleEntity>> {
    const page = byOffset(params);
    const found = await this.bus.ask(listApprovalRules, scope, { nodeId: scope.nodeId, page });
    return Listing.of(page, found, (rule) => ruleEntity(scope, rule));
  }

  @Route('POST :node/approval_rules', {
    summary: 'Add an approval rule, for this level and all below it',
    requires: writes,
    returns: RuleEntity,
  })
  async create(
    @Scoped() scope: LevelScope,
    @Params(CreateParams) params: z.infer<typeof CreateParams>,
  ): Promise<RuleEntity> {
    const required = { name: params.name, approvalsRequired: params.approvals_required };
    return ruleEntity(
      scope,
      await this.bus.ask(createApprovalRule, scope, { ...changeOf(scope, params), ...required }),
    );
  }

  @Route('GET :node/approval_rules/:approval_rule_id', {
    summary: 'Read an approval rule',
    requires: reads,
    returns: RuleEntity,
  })
  async read(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { approval_rule_id: id }: OneParams,
  ): Promise<RuleEntity> {
    const { items } = await this.bus.ask(listApprovalRules, scope, {
      nodeId: scope.nodeId,
      id,
      page: FIRST_ROW,
    });
    if (!items[0]) throw notFound('Approval Rule');
    return ruleEntity(scope, items[0]);
  }

  @Route('PUT :node/approval_rules/:approval_rule_id', {
    summary: "Change one of this level's own rules. Naming any approvers replaces them all",
    requires: writes,
    returns: RuleEntity,
  })
  async update(
    @Scoped() scope: LevelScope,
    @Params(UpdateParams) params: UpdateParams,
  ): Promise<RuleEntity> {
    const change = { ...changeOf(scope, params), id: params.approval_rule_id };
    return ruleEntity(scope, await this.bus.ask(updateApprovalRule, scope, change));
  }

  @Route('DELETE :node/approval_rules/:approval_rule_id', {
    summary: "Remove one of this level's own rules",
    requires: writes,
  })
  async remove(
    @Scoped() scope: LevelScope,
    @Params(OneParams) { approval_rule_id: id }: OneParams,
  ): Promise<void> {
    await this.bus.ask(removeApprovalRule, scope, { nodeId: scope.nodeId, id });
  }

  @Route('GET :node/merge_request_approval_setting', {
    summary: 'Read the approval settings, with the level that each comes from',
    requires: reads,
    returns: ApprovalSettings,
  })
  settings(@Scoped() scope: LevelScope): Promise<ApprovalSettings> {
    return this.bus.ask(readApprovalSettings, scope, { nodeId: scope.nodeId });
  }

  @Route('PUT :node/merge_request_approval_setting', {
    summary:
      'Set approval settings. The stricter value binds all levels below, and null restores the inherited value',
    requires: writes,
    returns: ApprovalSettings,
  })
  writeSettings(
    @Scoped() scope: LevelScope,
    @Params(SettingsParams) values: z.infer<typeof SettingsParams>,
  ): Promise<ApprovalSettings> {
    return this.bus.ask(writeApprovalSettings, scope, { nodeId: scope.nodeId, values });
  }
}
