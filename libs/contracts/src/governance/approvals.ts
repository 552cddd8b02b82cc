import { z } from 'zod';
import { call } from '../call';
import { Person } from '../identity/accounts';
import { ResourceType } from '../namespace/access';
import { NodeBrief } from '../namespace/lookups';
import { pageOf, PageRequest } from '../paging';
import { Id, keyed, Nothing } from '../primitives';
import { AtLevel, RuleSource } from './levels';

export const RuleTerms = z.object({
  name: z.string(),
  approvalsRequired: z.int(),
  /** The rule's approvers. With no users and no groups, anyone who may approve counts. */
  userIds: z.array(Id),
  groupIds: z.array(Id),
  /** The names or wildcards of the rule's target branches. An empty list means all branches. */
  branches: z.array(z.string()),
  protectedOnly: z.boolean(),
});
export type RuleTerms = z.infer<typeof RuleTerms>;

export const ApprovalRule = RuleTerms.omit({ userIds: true, groupIds: true }).extend({
  id: Id,
  ruleType: z.enum(['regular', 'any_approver']),
  users: z.array(Person),
  groups: z.array(NodeBrief),
  containsHiddenGroups: z.boolean(),
  eligibleApprovers: z.array(Person),
  inheritedFrom: RuleSource.nullable(),
});
export type ApprovalRule = z.infer<typeof ApprovalRule>;

const RuleChange = AtLevel.extend({
  ...RuleTerms.partial().shape,
  usernames: z.array(z.string()).optional(),
  removeHiddenGroups: z.boolean().optional(),
});
export type RuleChange = z.infer<typeof RuleChange>;

/** Lists the approval rules of an organization, group or project, including inherited ones. */
export const listApprovalRules = call('governance.approval_rules.list', {
  input: AtLevel.extend({ id: Id.optional(), page: PageRequest }),
  output: pageOf(ApprovalRule),
});

export const createApprovalRule = call('governance.approval_rules.create', {
  input: RuleChange.required({ name: true, approvalsRequired: true }),
  output: ApprovalRule,
});

export const updateApprovalRule = call('governance.approval_rules.update', {
  input: RuleChange.extend({ id: Id }),
  output: ApprovalRule,
});

export const removeApprovalRule = call('governance.approval_rules.remove', {
  input: AtLevel.extend({ id: Id }),
  output: Nothing,
});

export const ApprovalSettingKey = z.enum([
  'allow_author_approval',
  'allow_committer_approval',
  'allow_overrides_to_approver_list_per_merge_request',
  'retain_approvals_on_push',
  'selective_code_owner_removals',
  'require_reauthentication_to_approve',
]);
export type ApprovalSettingKey = z.infer<typeof ApprovalSettingKey>;

export const ApprovalSettings = keyed(
  ApprovalSettingKey.options,
  z.object({
    value: z.boolean(),
    locked: z.boolean().describe('A level above has chosen the stricter value'),
    inherited_from: ResourceType.nullable(),
    source: RuleSource.nullable().describe(
      'The level that set the value, or null for the default value',
    ),
  }),
);
export type ApprovalSettings = z.infer<typeof ApprovalSettings>;

export const readApprovalSettings = call('governance.approval_settings.read', {
  input: AtLevel,
  output: ApprovalSettings,
});

/** Sets approval settings at one level. A null value makes that setting inherited again. */
export const writeApprovalSettings = call('governance.approval_settings.write', {
  input: AtLevel.extend({ values: z.partialRecord(ApprovalSettingKey, z.boolean().nullable()) }),
  output: ApprovalSettings,
});
