import type { Branch, Level } from '../level';
import { matches, matchesAny } from '../wildcards';
import type { PolicyScope } from './parts';

/**
 * Returns whether a project is within a policy's `policy_scope`. An empty list in the scope is
 * ignored, and a policy without conditions applies to every project below its level.
 */
export function isInScope(
  scope: PolicyScope | null | undefined,
  project: Level,
  frameworkIds: number[],
): boolean {
  const { compliance_frameworks: frameworks, projects, groups } = scope ?? {};
  const isAbove = (id: number): boolean => project.groupIds.includes(id);
  const isThis = ({ id, type }: { id?: number; type?: string }): boolean =>
    id === project.nodeId ||
    (type === 'personal' && project.isPersonal) ||
    (type === 'archived' && project.context.facts.node?.archived === true);
  const some = <T>(list: T[] | undefined, test: (entry: T) => boolean): boolean[] =>
    list?.length ? [list.some(test)] : [];

  const conditions = [
    ...some(frameworks, (id) => frameworkIds.includes(id)),
    ...some(projects?.including, (id) => id === project.nodeId),
    ...some(groups?.including, isAbove),
    ...[...some(projects?.excluding, isThis), ...some(groups?.excluding, isAbove)].map(
      (named) => !named,
    ),
  ];
  return scope?.match_mode === 'any' && conditions.length > 0
    ? conditions.includes(true)
    : !conditions.includes(false);
}

interface BranchRule {
  readonly branches?: string[];
  readonly branch_type?: string;
  readonly branch_exceptions?: { name: string; full_path?: string }[];
}

export function coversBranch(rule: BranchRule, project: Level, branch: Branch): boolean {
  const path = project.node.fullPath.toLowerCase();
  const isExcepted = rule.branch_exceptions?.some(
    ({ name, full_path: only }) =>
      matches(name, branch.name) && (only?.toLowerCase() ?? path) === path,
  );
  if (isExcepted) return false;
  if (rule.branches)
    return rule.branches.length > 0 ? matchesAny(rule.branches, branch.name) : branch.isProtected;
  if (rule.branch_type?.endsWith('default')) return branch.isDefault;
  return rule.branch_type?.endsWith('protected') ? branch.isProtected : rule.branch_type === 'all';
}
