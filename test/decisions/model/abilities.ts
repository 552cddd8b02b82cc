import {
  DEVELOPER,
  GUEST,
  MAINTAINER,
  OWNER,
  PLANNER,
  REPORTER,
  SECURITY_MANAGER,
} from '../../support/fixtures';

export const ROLES = [GUEST, PLANNER, REPORTER, SECURITY_MANAGER, DEVELOPER, MAINTAINER, OWNER];

export interface Rule {
  roles: number[];
  /** Who has it without a role, where the visibility lets them in. */
  visitors?: 'all' | 'signed in';
  /** Denied to everyone while archived or pending deletion. */
  writes?: true;
}

const from = (lowest: number) => ROLES.filter((role) => role >= lowest);

export const GROUP_RULES: Record<string, Rule> = {
  read_group: { roles: ROLES, visitors: 'all' },
  create_projects: { roles: from(DEVELOPER), writes: true },
  create_subgroup: { roles: from(MAINTAINER), writes: true },
  transfer_projects: { roles: from(MAINTAINER), writes: true },
  admin_group: { roles: [OWNER] },
  change_visibility_level: { roles: [OWNER], writes: true },
  create_group_link: { roles: [OWNER], writes: true },
  change_group: { roles: [OWNER], writes: true },
  remove_group: { roles: [OWNER] },
};

export const PROJECT_RULES: Record<string, Rule> = {
  read_project: { roles: ROLES, visitors: 'all' },
  read_code: { roles: from(PLANNER), visitors: 'all' },
  // Every reader has it, because `public_jobs` is on by default.
  read_pipeline: { roles: ROLES, visitors: 'all' },
  create_issue: { roles: ROLES, visitors: 'signed in', writes: true },
  fork_project: { roles: from(REPORTER), visitors: 'signed in' },
  read_confidential_issues: { roles: from(PLANNER) },
  read_vulnerability: { roles: from(SECURITY_MANAGER) },
  push_code: { roles: from(DEVELOPER), writes: true },
  rename_project: { roles: from(MAINTAINER), writes: true },
  change_visibility_level: { roles: [OWNER], writes: true },
  create_group_link: { roles: [OWNER], writes: true },
  change_namespace: { roles: [OWNER], writes: true },
  remove_project: { roles: [OWNER] },
  // Roles are not a ladder: each of these skips some.
  create_wiki: { roles: [PLANNER, ...from(DEVELOPER)], writes: true },
  admin_vulnerability: { roles: [SECURITY_MANAGER, MAINTAINER, OWNER], writes: true },
  destroy_issue: { roles: [PLANNER, OWNER], writes: true },
};

/** The abilities that are compared, by type of resource. */
export const ABILITIES = {
  organization: ['read_organization', 'admin_organization', 'create_group'],
  group: Object.keys(GROUP_RULES),
  project: Object.keys(PROJECT_RULES),
};
