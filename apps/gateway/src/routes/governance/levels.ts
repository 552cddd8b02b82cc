import type { Ability } from '@canopy/policy';
import type { Requirement } from '../../scoping/route';
import { Text } from '../../wire/fields';

/** For an ability that organizations, groups and projects all have under one name. */
export function atEveryLevel(
  ability: Ability & Requirement['organization'] & Requirement['group'] & Requirement['project'],
): Requirement {
  return { organization: ability, group: ability, project: ability };
}

/** A project's findings need a role. Above it, the answer holds only the projects that the caller may read them in. */
export const READS_FINDINGS = {
  organization: 'read_security_resource',
  group: 'read_security_resource',
  project: 'read_vulnerability',
} as const;

export const BranchName = Text.max(255);

export const Sha = Text.regex(/^[\da-f]{7,64}$/i).toLowerCase();
