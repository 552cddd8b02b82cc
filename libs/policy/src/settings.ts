import {
  ScanType,
  Visibility,
  type AccessFacts,
  type ResolvedSetting,
  type ResourceType,
  type StoredSetting,
} from '@canopy/contracts';
import { z } from 'zod';
import { asciiDomain } from './emails';

interface SettingDefinition<T = unknown> {
  readonly description: string;
  readonly schema: z.ZodType<T>;
  readonly default: T;
  /** The lowest level of the hierarchy at which the setting can be set. Every level can read it. */
  readonly downTo: ResourceType;
  /**
   * Marks a boolean setting that applies to the levels below even without a lock. Turning it on
   * turns it on for all descendants, and only an Owner of the level that turned it on may turn it
   * off further down.
   */
  readonly binding?: true;
}

function setting<T>(
  definition: SettingDefinition<NoInfer<T>> & { schema: z.ZodType<T> },
): SettingDefinition<T> {
  return definition;
}

export const PROFILE_FIELDS = [
  'display_name',
  'job_title',
  'avatar',
  'badge',
  'work_email',
] as const;

/** The cascading settings. The routes, the docs and the store all derive from this table. */
export const SETTINGS = {
  can_create_group: setting({
    description: 'Plain Users may create top-level groups. Owners always may',
    schema: z.boolean(),
    default: true,
    downTo: 'organization',
  }),
  allow_personal_projects: setting({
    description: 'Projects may be created in, or moved to, personal namespaces',
    schema: z.boolean(),
    default: true,
    downTo: 'organization',
  }),
  members_can_add_outsiders: setting({
    description:
      "Managers of groups and projects may bring in people who are not yet Users. The organization's Owners always may",
    schema: z.boolean(),
    default: true,
    downTo: 'organization',
  }),
  members_can_transfer_groups_out: setting({
    description:
      "Owners of a top-level group may transfer it to another organization. The organization's Owners always may",
    schema: z.boolean(),
    default: true,
    downTo: 'organization',
  }),
  allowed_email_domains: setting({
    description:
      'If any domains are listed, a newcomer needs a confirmed email address at exactly one of them',
    schema: z.array(z.string().refine((domain) => asciiDomain(domain) !== '')).max(20),
    default: [],
    downTo: 'organization',
  }),
  editable_profile_fields: setting({
    description: 'The fields of their own profile that a User may edit. Owners may edit all',
    schema: z.array(z.enum(PROFILE_FIELDS)).max(5),
    default: ['display_name', 'job_title', 'avatar', 'work_email'],
    downTo: 'organization',
  }),
  work_email_on_verified_domain: setting({
    description:
      "A profile's work email address must be at one of the organization's verified domains",
    schema: z.boolean(),
    default: false,
    downTo: 'organization',
  }),
  require_sso: setting({
    description:
      "Users must sign in through one of the organization's identity providers. An Owner can turn this on only after doing so",
    schema: z.boolean(),
    default: false,
    downTo: 'organization',
  }),
  require_two_factor_authentication: setting({
    description: 'Users who sign in with a password must have two-factor authentication',
    schema: z.boolean(),
    default: false,
    downTo: 'organization',
  }),
  two_factor_grace_period: setting({
    description:
      'The hours that a User has for setting up two-factor authentication, from when it was required or from when they joined',
    schema: z.int().min(0).max(8_760),
    default: 48,
    downTo: 'organization',
  }),
  subgroup_creation_level: setting({
    description: 'The lowest role that may create subgroups',
    schema: z.enum(['maintainer', 'owner']),
    default: 'maintainer',
    downTo: 'group',
  }),
  project_creation_level: setting({
    description: 'The lowest role that may create projects in a group, or move them into it',
    schema: z.enum(['developer', 'maintainer', 'owner', 'administrator', 'noone']),
    default: 'developer',
    downTo: 'group',
  }),
  default_group_visibility: setting({
    description: 'The visibility of a new group that names none, as far as its parent allows',
    schema: Visibility,
    default: 'private',
    downTo: 'group',
  }),
  default_project_visibility: setting({
    description: 'The visibility of a new project that names none, as far as its parent allows',
    schema: Visibility,
    default: 'private',
    downTo: 'group',
  }),
  max_visibility: setting({
    description: 'The highest visibility that a group or project may be given or arrive with',
    schema: Visibility,
    default: 'public',
    downTo: 'group',
  }),
  request_access_enabled: setting({
    description: 'People who can see a group or project may ask to join it',
    schema: z.boolean(),
    default: true,
    downTo: 'project',
  }),
  share_with_group_lock: setting({
    description: 'Projects cannot be shared with groups, and their existing shares grant nothing',
    schema: z.boolean(),
    default: false,
    downTo: 'group',
    binding: true,
  }),
  membership_lock: setting({
    description: 'Nobody can be added to a project directly',
    schema: z.boolean(),
    default: false,
    downTo: 'group',
  }),
  default_branch: setting({
    description: 'The name of the default branch',
    schema: z
      .string()
      .max(255)
      // The pattern applies the rules of `git check-ref-format` for branch names.
      .regex(/^(?![-/.]|@$|.*(?:\.\.|\/[/.]|@\{|\.lock(?:\/|$)|[/.]$))[^\s\p{Cc}~^:?*[\\]+$/u),
    default: 'main',
    downTo: 'project',
  }),
  protected_branches: setting({
    description:
      'Names or wildcards of branches that rules and policies treat as protected, besides the default branch. Those of the levels above count too',
    schema: z.array(z.string().min(1).max(255)).max(20),
    default: [],
    downTo: 'project',
  }),
  report_level: setting({
    description:
      'Who may send security reports, for any branch. `maintainer` keeps an author from replacing the report that CI sent. Both values include Security Managers',
    schema: z.enum(['developer', 'maintainer']),
    default: 'developer',
    downTo: 'project',
  }),
  protected_report_level: setting({
    description:
      'Who may send security reports for protected branches, with which merge requests are compared. `maintainer` includes Security Managers',
    schema: z.enum(['developer', 'maintainer']),
    default: 'developer',
    downTo: 'project',
  }),
  enforced_scans: setting({
    description: 'Scans that every pipeline must run, on every branch',
    schema: z.array(ScanType).max(ScanType.options.length),
    default: [],
    downTo: 'project',
  }),
};

export type SettingKey = keyof typeof SETTINGS;
type SettingValue<K extends SettingKey> = (typeof SETTINGS)[K]['default'];

export const SETTING_KEYS = Object.keys(SETTINGS) as SettingKey[];

export function isSettingKey(key: string): key is SettingKey {
  return Object.hasOwn(SETTINGS, key);
}

const LEVELS: readonly ResourceType[] = ['organization', 'group', 'project'];

export function isSettableAt(key: SettingKey, level: ResourceType): boolean {
  return LEVELS.indexOf(level) <= LEVELS.indexOf(SETTINGS[key].downTo);
}

/**
 * Returns the stored row that decides a setting: the highest locked one, or else the one nearest to
 * the node. `stored` must be ordered from the organization downwards.
 */
export function decidingSetting(
  stored: readonly StoredSetting[],
  key: SettingKey,
): StoredSetting | undefined {
  return (
    stored.find((row) => row.key === key && row.locked) ?? stored.findLast((row) => row.key === key)
  );
}

export function settingValue<K extends SettingKey>(
  stored: readonly StoredSetting[],
  key: K,
): SettingValue<K> {
  return (decidingSetting(stored, key)?.value ?? SETTINGS[key].default) as SettingValue<K>;
}

export function resolveSetting(facts: AccessFacts, key: SettingKey): ResolvedSetting {
  const deciding = decidingSetting(facts.settings, key);
  if (!deciding) return { value: SETTINGS[key].default, locked: false, inheritedFrom: null };

  const { nodeId, value, locked } = deciding;
  if (nodeId === (facts.node?.id ?? null)) return { value, locked, inheritedFrom: null };
  return {
    value,
    locked,
    inheritedFrom:
      nodeId === null
        ? { type: 'organization', id: facts.organization.id }
        : { type: 'group', id: nodeId },
  };
}
