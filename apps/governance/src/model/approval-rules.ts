import type { Approver, RuleTerms } from '@canopy/contracts';
import type { Branch } from './level';
import { matchesAny } from './wildcards';

/** The people whom a rule names as its approvers. */
export interface Pool {
  readonly userIds: number[];
  readonly groupIds: number[];
  /**
   * The access levels whose members may approve. They match exactly, so naming Developers does not
   * include Maintainers.
   */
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

/** Returns whether an approval rule applies to merge requests into the given target branch. */
export function covers({ branches, protectedOnly }: RuleTerms, target: Branch): boolean {
  if (protectedOnly) return target.isProtected;
  return branches.length === 0 || matchesAny(branches, target.name);
}
