import type { Remark, RuleSource } from '@canopy/contracts';
import type { ApprovalPolicy, RequireApproval } from './approval';
import type { ScanExecutionPolicy } from './scan-execution';

/**
 * The policies of one file, in the form in which they are stored. Approvers are stored by id, so
 * that someone who later takes over a username or a group path does not become an approver.
 */
export interface Policies {
  readonly scanExecution: ScanExecutionPolicy[];
  readonly approval: ApprovalPolicy[];
}

/**
 * A policy file whose names have been resolved to ids, with the ids of the approver groups and
 * compliance frameworks that it refers to.
 */
export interface ResolvedFile {
  readonly policies: Policies;
  readonly warnings: Remark[];
  readonly groupIds: number[];
  readonly frameworkIds: number[];
}

export function approvalActions({ actions }: ApprovalPolicy): RequireApproval[] {
  return actions.filter((action) => action.type === 'require_approval');
}

/** A policy, together with the level at which it was stated. */
export type Sourced<Policy> = Policy & { readonly source: RuleSource };
