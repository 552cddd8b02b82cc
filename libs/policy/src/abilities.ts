import type { ResourceType } from '@canopy/contracts';
import {
  accessCanBeRequested,
  ownsTheOrganization,
  personalProjectsAreAllowed,
  projectCreationLevelIsMet,
  reportLevelIsMet,
  subgroupCreationLevelIsMet,
  topLevelGroupsAreAllowed,
  type Condition,
} from './conditions';
import type { Feature } from './features';
import { from, only } from './roles';

export interface Rule {
  /**
   * The access levels that have the ability. On an organization, a plain User counts as a Guest.
   */
  readonly roles: readonly number[];
  /**
   * Who has the ability without a role, provided that the resource's visibility lets them see it.
   */
  readonly visitors?: 'anyone' | 'signed_in';
  /** The ability is denied to everyone while the resource is archived or scheduled for deletion. */
  readonly writes?: true;
  /**
   * The project feature that the ability needs. The ability is denied to everyone while the feature
   * is disabled, and to people without a role while it is private.
   */
  readonly feature?: Feature;
  readonly onlyWhile?: Condition;
  /** Everyone who can read the project has the ability while its `public_jobs` setting is on. */
  readonly publicJobs?: true;
  /** People with a role in a project below the group also have the ability. */
  readonly fromBelow?: true;
  /** The ability still applies while the organization is deleted and awaits its purge. */
  readonly whileDeleted?: true;
}

const members = from('guest');
const planners = from('planner');
const reporters = from('reporter');
const securityManagers = from('security_manager');
const developers = from('developer');
const maintainers = from('maintainer');
const owners = only('owner');
const writes = true;

const organization = {
  read_organization: { roles: members, visitors: 'anyone' },
  read_organization_user: { roles: members },
  read_activity: { roles: members },
  create_group: { roles: members, onlyWhile: topLevelGroupsAreAllowed },
  create_personal_project: { roles: members, onlyWhile: personalProjectsAreAllowed },
  admin_organization: { roles: owners },
  admin_organization_user: { roles: owners },
  admin_audit_destination: { roles: owners },
  admin_enterprise_user: { roles: owners },
  read_billing: { roles: owners },
  read_audit_events: { roles: owners },
  transfer_group: { roles: owners },
  delete_organization: { roles: owners, whileDeleted: true },
  restore_organization: { roles: owners, whileDeleted: true },

  read_approval_rule: { roles: owners },
  admin_approval_rule: { roles: owners },
  read_security_policy: { roles: owners },
  admin_security_policy: { roles: owners },
  read_security_resource: { roles: members },
  read_compliance_framework: { roles: members },
  admin_compliance_framework: { roles: owners },
  read_compliance_status: { roles: owners },
} satisfies Record<string, Rule>;

const group = {
  read_group: { roles: members, visitors: 'anyone', fromBelow: true },
  read_group_member: { roles: members, visitors: 'signed_in' },
  read_namespace: { roles: members },
  request_access: { roles: [], visitors: 'signed_in', writes, onlyWhile: accessCanBeRequested },
  create_projects: { roles: developers, writes, onlyWhile: projectCreationLevelIsMet },
  create_subgroup: { roles: maintainers, writes, onlyWhile: subgroupCreationLevelIsMet },
  transfer_projects: { roles: maintainers, writes, onlyWhile: projectCreationLevelIsMet },
  read_audit_events: { roles: developers },
  read_all_audit_events: { roles: owners },
  admin_group: { roles: owners },
  change_visibility_level: { roles: owners, writes },
  change_share_with_group_lock: { roles: owners },
  admin_group_member: { roles: owners },
  invite_group_members: { roles: owners, writes },
  create_group_link: { roles: owners, writes },
  delete_group_link: { roles: owners },
  change_group: { roles: owners, writes },
  archive_group: { roles: owners },
  remove_group: { roles: owners },

  read_approval_rule: { roles: reporters },
  admin_approval_rule: { roles: owners },
  read_security_policy: { roles: securityManagers },
  admin_security_policy: { roles: owners },
  read_security_resource: { roles: members, fromBelow: true },
} satisfies Record<string, Rule>;

const project = {
  read_project: { roles: members, visitors: 'anyone' },
  read_project_member: { roles: members, visitors: 'signed_in' },
  request_access: { roles: [], visitors: 'signed_in', writes, onlyWhile: accessCanBeRequested },
  read_audit_events: { roles: developers },
  read_all_audit_events: { roles: maintainers },
  admin_project: { roles: maintainers },
  rename_project: { roles: maintainers, writes },
  admin_project_member: { roles: maintainers },
  invite_project_members: { roles: maintainers, writes },
  manage_owners: { roles: owners },
  create_group_link: { roles: owners, writes },
  delete_group_link: { roles: owners },
  change_visibility_level: { roles: owners, writes },
  change_namespace: { roles: owners, writes },
  archive_project: { roles: owners },
  remove_project: { roles: owners },

  read_approval_rule: { roles: reporters },
  admin_approval_rule: { roles: maintainers, writes },
  evaluate_merge_request: { roles: securityManagers },
  read_security_policy: { roles: securityManagers },
  admin_security_policy: { roles: owners, writes },
  read_vulnerability: { roles: securityManagers, feature: 'security_and_compliance' },
  admin_vulnerability: {
    roles: only('security_manager', 'maintainer', 'owner'),
    feature: 'security_and_compliance',
    writes,
  },
  // Sending reports does not depend on the project's security feature, because an inherited policy
  // needs the reports even when the feature is off.
  create_security_report: { roles: securityManagers, writes, onlyWhile: reportLevelIsMet },
  read_compliance_framework: { roles: reporters },
  admin_compliance_framework: { roles: owners, onlyWhile: ownsTheOrganization },
  read_compliance_status: { roles: securityManagers },
  read_cluster_agent: { roles: developers },
  admin_cluster_agent: { roles: maintainers },

  // The remaining abilities are checked by the external services that host a project's contents.
  read_issue: { roles: members, visitors: 'anyone', feature: 'issues' },
  create_issue: { roles: members, visitors: 'signed_in', feature: 'issues', writes },
  read_confidential_issues: { roles: planners, feature: 'issues' },
  admin_issue: { roles: planners, feature: 'issues', writes },
  destroy_issue: { roles: only('planner', 'owner'), feature: 'issues', writes },
  create_note: { roles: members, visitors: 'signed_in', writes },
  read_label: { roles: members, visitors: 'anyone' },
  admin_label: { roles: planners, writes },
  read_milestone: { roles: members, visitors: 'anyone' },
  read_wiki: { roles: members, visitors: 'anyone', feature: 'wiki' },
  create_wiki: { roles: [...only('planner'), ...developers], feature: 'wiki', writes },
  create_snippet: { roles: reporters, feature: 'snippets', writes },

  read_code: { roles: planners, visitors: 'anyone', feature: 'repository' },
  download_code: { roles: planners, visitors: 'anyone', feature: 'repository' },
  fork_project: { roles: reporters, visitors: 'signed_in', feature: 'forking' },
  push_code: { roles: developers, feature: 'repository', writes },
  create_protected_branch: { roles: maintainers, feature: 'repository', writes },
  push_code_to_protected_branches: { roles: maintainers, feature: 'repository', writes },

  read_merge_request: { roles: planners, visitors: 'anyone', feature: 'merge_requests' },
  create_merge_request_in: {
    roles: reporters,
    visitors: 'signed_in',
    feature: 'merge_requests',
    writes,
  },
  create_merge_request_from: { roles: developers, feature: 'merge_requests', writes },
  admin_merge_request: { roles: developers, feature: 'merge_requests', writes },
  approve_merge_request: { roles: developers, feature: 'merge_requests', writes },
  destroy_merge_request: { roles: owners, feature: 'merge_requests', writes },

  read_pipeline: { roles: reporters, feature: 'builds', publicJobs: true },
  read_build: { roles: reporters, feature: 'builds', publicJobs: true },
  create_pipeline: { roles: developers, feature: 'builds', writes },
  admin_pipeline: { roles: maintainers, feature: 'builds', writes },
  destroy_pipeline: { roles: owners, feature: 'builds', writes },
  admin_cicd_variables: { roles: maintainers },
  create_webhook: { roles: maintainers },

  read_release: { roles: members, visitors: 'anyone', feature: 'releases' },
  create_release: { roles: developers, feature: 'releases', writes },
  read_package: { roles: reporters, feature: 'package_registry' },
  create_package: { roles: developers, feature: 'package_registry', writes },
  read_container_image: { roles: reporters, feature: 'container_registry' },
  read_environment: { roles: reporters, feature: 'environments' },
} satisfies Record<string, Rule>;

/** Who may do what, by type of resource. Routes, decisions and the docs all read this table. */
export const ABILITIES = { organization, group, project };

export type AbilityOn<T extends ResourceType> = keyof (typeof ABILITIES)[T] & string;
export type Ability = { [T in ResourceType]: AbilityOn<T> }[ResourceType];

export function abilitiesOn(type: ResourceType): Ability[] {
  return Object.keys(ABILITIES[type]) as Ability[];
}

export function ruleFor(type: ResourceType, ability: string): Rule | undefined {
  const rules: Record<string, Rule> = ABILITIES[type];
  return Object.hasOwn(rules, ability) ? rules[ability] : undefined;
}

/**
 * Returns whether someone without a role can have the ability. If not, a search for who has the
 * ability only needs to consider people with a role.
 */
export function mayBeHadWithoutRole(type: ResourceType, ability: string): boolean {
  const rule = ruleFor(type, ability);
  return Boolean(rule?.visitors ?? rule?.publicJobs ?? rule?.fromBelow);
}

export function isAbility(name: string): name is Ability {
  return Object.values(ABILITIES).some((rules) => Object.hasOwn(rules, name));
}
