import type { Level, Settings } from '../api/types';
import type { Control } from '../ui/setting-control';

export interface Entry {
  readonly topic: string;
  readonly title: string;
  readonly text: string;
  /** The lowest level of the hierarchy at which the setting can be given a value. */
  readonly downTo: Level['type'];
  readonly control: Control;
}

const SWITCH: Control = { kind: 'switch' };
const VISIBILITY: Control = {
  kind: 'one',
  options: { private: 'Private', internal: 'Internal', public: 'Public' },
};

const creating = { topic: 'Creating', downTo: 'group' } as const;
const seeing = { topic: 'Visibility', downTo: 'group', control: VISIBILITY } as const;
const joining = { topic: 'Joining and sharing', control: SWITCH } as const;
const scanning = { topic: 'Security', downTo: 'project' } as const;
const signingIn = { topic: 'Signing in', downTo: 'organization', control: SWITCH } as const;
const profiles = { topic: 'Profiles', downTo: 'organization' } as const;

/**
 * The title, description and input control of each cascading setting. The keys come from the API's
 * type, so the console does not compile until a new setting has an entry here.
 */
export const CATALOGUE: Record<keyof Settings, Entry> = {
  can_create_group: {
    ...creating,
    downTo: 'organization',
    control: SWITCH,
    title: 'Users may create top-level groups',
    text: "The organization's Owners can always create top-level groups.",
  },
  allow_personal_projects: {
    ...creating,
    downTo: 'organization',
    control: SWITCH,
    title: 'Allow personal projects',
    text: 'A personal project belongs to one User instead of to a group.',
  },
  require_sso: {
    ...signingIn,
    title: 'Require single sign-on',
    text: "Users must sign in through one of the organization's identity providers. Sign in that way yourself before you turn this on.",
  },
  require_two_factor_authentication: {
    ...signingIn,
    title: 'Require two-factor authentication',
    text: 'Users who sign in with a password need an authenticator app or a passkey.',
  },
  two_factor_grace_period: {
    ...signingIn,
    control: { kind: 'number' },
    title: 'Hours to set up two-factor authentication',
    text: 'The hours count from when it was required, or from when a User joined. After them, a User without it is kept out.',
  },
  subgroup_creation_level: {
    ...creating,
    title: 'Who may create subgroups',
    text: 'Choose the lowest role that may create a subgroup in a group.',
    control: { kind: 'one', options: { maintainer: 'Maintainers', owner: 'Owners' } },
  },
  project_creation_level: {
    ...creating,
    title: 'Who may create projects',
    text: 'Choose the lowest role that may create a project in a group, or move one into it.',
    control: {
      kind: 'one',
      options: {
        developer: 'Developers',
        maintainer: 'Maintainers',
        owner: 'Owners',
        administrator: 'Administrators',
        noone: 'No one',
      },
    },
  },
  default_branch: {
    ...creating,
    downTo: 'project',
    control: { kind: 'text' },
    title: 'Default branch',
    text: 'Projects use this name for their default branch.',
  },
  max_visibility: {
    ...seeing,
    title: 'Highest visibility',
    text: 'This limit applies when a group or project is created, is moved in, or changes its visibility. Existing groups and projects keep their visibility.',
  },
  default_group_visibility: {
    ...seeing,
    title: 'New groups start as',
    text: 'A new group gets this visibility, unless its parent allows only a lower one.',
  },
  default_project_visibility: {
    ...seeing,
    title: 'New projects start as',
    text: 'A new project gets this visibility, unless its group allows only a lower one.',
  },
  members_can_add_outsiders: {
    ...joining,
    downTo: 'organization',
    title: 'Managers may bring in newcomers',
    text: "If this is on, people who manage the members of a group or project can add someone who has not joined the organization yet. If it is off, only the organization's Owners can.",
  },
  members_can_transfer_groups_out: {
    ...joining,
    downTo: 'organization',
    title: 'Group Owners may transfer their groups out',
    text: "If this is off, only the organization's Owners can transfer a group to another organization.",
  },
  allowed_email_domains: {
    ...joining,
    downTo: 'organization',
    control: { kind: 'list', placeholder: 'Any domain' },
    title: 'Allowed email domains',
    text: 'To join the organization, a person needs a confirmed email address at one of these domains. Separate the domains with commas.',
  },
  request_access_enabled: {
    ...joining,
    downTo: 'project',
    title: 'People may ask to join',
    text: 'Anyone who can see a group or project may request access to it.',
  },
  membership_lock: {
    ...joining,
    downTo: 'group',
    title: 'No direct members in projects',
    text: 'If this is on, new members cannot be added directly to a project, and get access through a group instead.',
  },
  share_with_group_lock: {
    ...joining,
    downTo: 'group',
    title: 'No sharing of projects',
    text: 'If this is on, projects cannot be shared with groups, and their existing shares give no access.',
  },
  enforced_scans: {
    ...scanning,
    title: 'Enforced scans',
    text: 'Every pipeline must run these scans, in addition to the scans that policies require.',
    control: {
      kind: 'some',
      options: {
        sast: 'SAST',
        sast_iac: 'IaC scanning',
        secret_detection: 'Secret detection',
        dependency_scanning: 'Dependency scanning',
        container_scanning: 'Container scanning',
        dast: 'DAST',
      },
    },
  },
  protected_branches: {
    ...scanning,
    control: { kind: 'list', placeholder: 'Only the default branch' },
    title: 'Protected branches',
    text: 'Approval rules and policies treat the branches that match these names or wildcards as protected. Separate the names with commas.',
  },
  report_level: {
    ...scanning,
    title: 'Who may send security reports',
    text: 'Choose Maintainers to keep authors from replacing the report that CI sent for their branch. Security Managers can always send reports.',
    control: { kind: 'one', options: { developer: 'Developers', maintainer: 'Maintainers' } },
  },
  protected_report_level: {
    ...scanning,
    title: 'Who may send reports for protected branches',
    text: 'The findings of a merge request are compared with the reports of its protected target branch. Security Managers can always send these reports.',
    control: { kind: 'one', options: { developer: 'Developers', maintainer: 'Maintainers' } },
  },
  editable_profile_fields: {
    ...profiles,
    title: 'What people may edit in their own profile',
    text: 'Owners of the organization can always edit every field of a profile.',
    control: {
      kind: 'some',
      options: {
        display_name: 'Display name',
        job_title: 'Job title',
        avatar: 'Avatar',
        work_email: 'Work email',
        badge: 'Badge',
      },
    },
  },
  work_email_on_verified_domain: {
    ...profiles,
    control: SWITCH,
    title: 'Work email must be at a verified domain',
    text: 'If this is on, the work email address in a profile must be at a domain that this organization has verified.',
  },
};
