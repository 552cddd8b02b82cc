import { NO_ACCESS, ROLES } from './roles';
import { settingValue } from './settings';
import type { AccessContext } from './access-context';

/**
 * A requirement that an ability has in addition to a role. It applies to administrators too, unless
 * the condition itself exempts them.
 */
export interface Condition {
  /** The condition in words, which follow "only while" in the docs and in explained decisions. */
  readonly text: string;
  readonly holds: (context: AccessContext) => boolean;
}

export const projectCreationLevelIsMet: Condition = {
  text: 'the role meets `project_creation_level`',
  holds: ({ facts, level, principal }) => {
    const required = settingValue(facts.settings, 'project_creation_level');
    if (required === 'noone') return false;
    return required === 'administrator' ? principal?.admin === true : level >= ROLES[required];
  },
};

export const subgroupCreationLevelIsMet: Condition = {
  text: 'the role meets `subgroup_creation_level`',
  holds: ({ facts, level }) =>
    level >= ROLES[settingValue(facts.settings, 'subgroup_creation_level')],
};

/**
 * Returns whether a role may send security reports under the given setting. A Security Manager
 * always may, although that role ranks below Developer.
 */
export function meetsReportLevel(
  { facts, level }: AccessContext,
  key: 'report_level' | 'protected_report_level',
): boolean {
  return level === ROLES.security_manager || level >= ROLES[settingValue(facts.settings, key)];
}

export const reportLevelIsMet: Condition = {
  text: 'the role is Security Manager or meets `report_level`',
  holds: (context) => meetsReportLevel(context, 'report_level'),
};

export const accessCanBeRequested: Condition = {
  text: '`request_access_enabled` is on and they hold no role there',
  holds: ({ facts, level }) =>
    level === NO_ACCESS && settingValue(facts.settings, 'request_access_enabled'),
};

export const topLevelGroupsAreAllowed: Condition = {
  text: 'the account may create groups and is not external and, for a plain User, `can_create_group` is on',
  holds: ({ facts, principal, implicitOwner }) =>
    principal !== null &&
    (principal.admin || (principal.canCreateGroup && !principal.external)) &&
    (implicitOwner || settingValue(facts.settings, 'can_create_group')),
};

export const ownsTheOrganization: Condition = {
  text: 'they are an Owner of the organization',
  holds: ({ implicitOwner }) => implicitOwner,
};

export const personalProjectsAreAllowed: Condition = {
  text: '`allow_personal_projects` is on and the account is not external',
  holds: ({ facts, principal }) =>
    principal?.external === false && settingValue(facts.settings, 'allow_personal_projects'),
};
