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
    text: 'Owners always may.',
  },
  allow_personal_projects: {
    ...creating,
    downTo: 'organization',
    control: SWITCH,
    title: 'Allow personal projects',
    text: 'Projects that are in no group.',
  },
  subgroup_creation_level: {
    ...creating,
    title: 'Who may create subgroups',
    text: 'The lowest role that may.',
    control: { kind: 'one', options: { maintainer: 'Maintainers', owner: 'Owners' } },
  },
  project_creation_level: {
    ...creating,
    title: 'Who may create projects',
    text: 'The lowest role that may create a project in a group, or move one into it.',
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
    text: 'Its name, in each project.',
  },
  max_visibility: {
    ...seeing,
    title: 'Highest visibility',
    text: 'For what is created, changed or moved in. It lowers nothing that is already there.',
  },
  default_group_visibility: {
    ...seeing,
    title: 'New groups start as',
    text: 'As far as their parent allows.',
  },
  default_project_visibility: {
    ...seeing,
    title: 'New projects start as',
    text: 'As far as their group allows.',
  },
  members_can_add_outsiders: {
    ...joining,
    downTo: 'organization',
    title: 'Managers may bring in newcomers',
    text: "If not, only the organization's Owners add people who are not yet Users.",
  },
  members_can_transfer_groups_out: {
    ...joining,
    downTo: 'organization',
    title: 'Group Owners may transfer their groups out',
    text: "If not, only the organization's Owners hand a group to another organization.",
  },
  allowed_email_domains: {
    ...joining,
    downTo: 'organization',
    control: { kind: 'list', placeholder: 'Any domain' },
    title: 'Allowed email domains',
    text: 'A newcomer needs a confirmed address at one of them. Separate them with commas.',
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
    text: 'People then reach projects only through groups.',
  },
  share_with_group_lock: {
    ...joining,
    downTo: 'group',
    title: 'No sharing of projects',
    text: 'Projects cannot be shared with groups, and their existing shares grant nothing.',
  },
  enforced_scans: {
    ...scanning,
    title: 'Enforced scans',
    text: 'Every pipeline must run these, besides what policies ask for.',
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
    text: 'Names or wildcards that rules and policies treat as protected. Separate them with commas.',
  },
  report_level: {
    ...scanning,
    title: 'Who may send security reports',
    text: 'Choose Maintainers to keep authors from replacing the report that CI sent for their branch. Security Managers always may.',
    control: { kind: 'one', options: { developer: 'Developers', maintainer: 'Maintainers' } },
  },
  protected_report_level: {
    ...scanning,
    title: 'Who may send reports for protected branches',
    text: 'Merge requests are judged against those reports. Security Managers always may.',
    control: { kind: 'one', options: { developer: 'Developers', maintainer: 'Maintainers' } },
  },
  editable_profile_fields: {
    ...profiles,
    title: 'What people may edit in their own profile',
    text: 'Owners may edit all of it.',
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
    text: "One of this organization's.",
  },
};
