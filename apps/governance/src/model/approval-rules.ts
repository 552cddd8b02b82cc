import type { Approver, RuleTerms } from '@canopy/contracts';
import type { Branch } from './level';
import { matchesAny } from './wildcards';

/** The people whom a rule names as its approvers. */
export interface Pool {
  readonly userIds: number[];
  readonly groupIds: number[];
  /** Roles match exactly: naming Developers does not name Maintainers. */
  readonly accessLevels?: number[];
}

export function isNamedIn({ userIds, groupIds, accessLevels }: Pool, approver: Approver): boolean {
  return (
    userIds.includes(approver.id) ||
    approver.groupIds.some((id) => groupIds.includes(id)) ||
    (accessLevels?.includes(approver.accessLevel) ?? false)
  );
}

export function isForAnyone({ userIds, groupIds }: RuleTerms): boolean {
  return userIds.length + groupIds.length === 0;
}

export function covers({ branches, protectedOnly }: RuleTerms, target: Branch): boolean {
  if (protectedOnly) return target.isProtected;
  return branches.length === 0 || matchesAny(branches, target.name);
}
