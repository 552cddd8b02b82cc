import type { Ability } from '@canopy/policy';
import type { Requirement } from '../../scoping/route';
import { Text } from '../../wire/fields';

/**
 * Returns a route requirement for an ability that has the same name on organizations, groups and
 * projects.
 */
export function atEveryLevel(
  ability: Ability & Requirement['organization'] & Requirement['group'] & Requirement['project'],
): Requirement {
  return { organization: ability, group: ability, project: ability };
}

/**
 * The abilities that are needed to read vulnerabilities and dependencies. A project requires a
 * role. For a group or an organization, the response covers only the projects in which the caller
 * may read them.
 */
export const READS_FINDINGS = {
  organization: 'read_security_resource',
  group: 'read_security_resource',
  project: 'read_vulnerability',
} as const;

export const BranchName = Text.max(255);

export const Sha = Text.regex(/^[\da-f]{7,64}$/i).toLowerCase();
