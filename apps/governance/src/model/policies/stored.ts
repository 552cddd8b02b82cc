import type { Remark, RuleSource } from '@canopy/contracts';
import type { ApprovalPolicy, RequireApproval } from './approval';
import type { ScanExecutionPolicy } from './scan-execution';

/** As it is stored. Approvers are held by id, so that whoever takes over a name takes over nothing. */
export interface Policies {
  readonly scanExecution: ScanExecutionPolicy[];
  readonly approval: ApprovalPolicy[];
}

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
