import { z } from 'zod';
import { SettingFields } from './nodes.params';
import { choice, count, flag, StoredFields, text } from './stored-fields';

export const GROUP_SETTINGS = new SettingFields([
  'request_access_enabled',
  'share_with_group_lock',
  'membership_lock',
  'project_creation_level',
  'subgroup_creation_level',
  'default_branch',
]);

const BranchAccess = z.array(z.object({ access_level: z.int32() })).max(10);

export const GROUP_FIELDS = new StoredFields({
  require_two_factor_authentication: flag(false),
  two_factor_grace_period: count(48),
  auto_devops_enabled: flag(null),
  emails_enabled: flag(true),
  show_diff_preview_in_email: flag(true),
  mentions_disabled: flag(null),
  lfs_enabled: flag(true),
  math_rendering_limits_enabled: flag(true),
  lock_math_rendering_limits_enabled: flag(false),
  default_branch_protection: count(2),
  default_branch_protection_defaults: [
    z
      .object({
        allowed_to_push: BranchAccess,
        allowed_to_merge: BranchAccess,
        allow_force_push: z.boolean(),
        developer_can_initial_push: z.boolean(),
        code_owner_approval_required: z.boolean(),
      })
      .partial(),
    {
      allowed_to_push: [{ access_level: 40 }],
      allowed_to_merge: [{ access_level: 40 }],
      allow_force_push: false,
    },
  ],
  shared_runners_setting: choice(
    'enabled',
    'disabled_and_overridable',
    'disabled_and_unoverridable',
  ),
  max_artifacts_size: count(null),
  wiki_access_level: choice('enabled', 'private', 'disabled'),
});

/**
 * Only a top-level group shows these fields. Canopy enforces
 * `prevent_sharing_groups_outside_hierarchy`, and merely stores the other field.
 */
export const TOP_LEVEL_FIELDS = new StoredFields({
  prevent_sharing_groups_outside_hierarchy: flag(false),
  enabled_git_access_protocol: text('all'),
});
