import {
  COMPUTE_QUOTAS,
  CUSTOM_ATTRIBUTE_FILTER,
  STATISTICS,
  WITH_CUSTOM_ATTRIBUTES,
} from './common';
import { names, ofGroupAndProject, type ParameterTable } from './parameter-table';

const LISTS: ParameterTable = {
  routes: [
    'GET groups',
    'GET groups/:id/subgroups',
    'GET groups/:id/descendant_groups',
    'GET groups/:id/groups/shared',
    'GET projects/:id/groups',
    ...ofGroupAndProject('GET', 'invited_groups'),
    ...ofGroupAndProject('GET', 'transfer_locations'),
    'GET organizations/:id/groups',
  ],
  honoured: names(`
    active all_available archived marked_for_deletion_on min_access_level order_by owned search
    skip_groups sort top_level_only visibility`),
  refused: [
    CUSTOM_ATTRIBUTE_FILTER,
    { names: ['repository_storage'], because: 'Canopy has no repositories' },
  ],
  ignored: [STATISTICS, WITH_CUSTOM_ATTRIBUTES],
};

const WRITES: ParameterTable = {
  routes: ['POST groups', 'PUT groups/:id'],
  honoured: names(`
    auto_devops_enabled avatar default_branch default_branch_protection
    default_branch_protection_defaults description emails_disabled emails_enabled
    enabled_git_access_protocol lfs_enabled lock_math_rendering_limits_enabled
    math_rendering_limits_enabled max_artifacts_size membership_lock mentions_disabled name path
    prevent_sharing_groups_outside_hierarchy project_creation_level request_access_enabled
    require_two_factor_authentication share_with_group_lock shared_runners_setting
    show_diff_preview_in_email subgroup_creation_level two_factor_grace_period visibility
    wiki_access_level`),
  refused: [
    {
      names: names(`
        allowed_email_domains_list ip_restriction_ranges step_up_auth_required_oauth_provider`),
      because: 'Canopy would not enforce this restriction',
    },
    {
      names: ['auto_ban_user_on_excessive_projects_download', 'prevent_forking_outside_group'],
      unless: false,
      because: 'Canopy would not enforce this restriction',
    },
    {
      names: ['unique_project_download_limit'],
      unless: 0,
      because: 'Canopy would not enforce this restriction',
    },
    { names: ['ldap_cn'], because: 'Canopy does not take members from LDAP' },
    { names: ['ldap_access'], unless: 0, because: 'Canopy does not take members from LDAP' },
  ],
  ignored: [
    COMPUTE_QUOTAS,
    {
      names: names(`
        allow_merge_on_skipped_pipeline allow_personal_snippets built_in_project_templates_enabled
        file_template_project_id lock_built_in_project_templates_enabled
        only_allow_merge_if_all_discussions_are_resolved only_allow_merge_if_pipeline_succeeds
        web_based_commit_signing_enabled`),
      because: 'Canopy stores no repositories, snippets or merge requests',
    },
    {
      names: names(`
        unique_project_download_limit_alertlist unique_project_download_limit_allowlist
        unique_project_download_limit_interval_in_seconds`),
      because: 'they only adjust `unique_project_download_limit`, which is refused',
    },
    {
      names: ['service_access_tokens_expiration_enforced'],
      because: 'Canopy has no service accounts',
    },
    {
      names: names(`
        ai_settings_attributes amazon_q_auto_review_enabled auto_duo_code_review_enabled
        duo_availability duo_core_features_enabled duo_features_enabled
        duo_foundational_flows_availability duo_namespace_access_rules
        duo_remote_flows_availability enabled_foundational_flows experiment_features_enabled
        foundational_agents_statuses lock_duo_features_enabled model_prompt_cache_enabled`),
      because: 'Canopy has no AI features',
    },
  ],
};

export const GROUP_TABLES: ParameterTable[] = [
  LISTS,
  {
    routes: ['GET projects/:id/groups'],
    honoured: names('shared_min_access_level shared_visible_only with_shared'),
  },
  {
    routes: ofGroupAndProject('GET', 'invited_groups'),
    honoured: names('relation shared_min_access_level'),
  },
  { routes: ['GET groups/:id'], honoured: ['with_projects'], ignored: [WITH_CUSTOM_ATTRIBUTES] },
  WRITES,
  { routes: ['POST groups'], honoured: names('organization_id parent_id') },
  { routes: ['POST groups/:id/transfer'], honoured: ['group_id'] },
  { routes: ['DELETE groups/:id'], honoured: names('full_path permanently_remove') },
  {
    routes: ['GET namespaces'],
    honoured: names('full_path_search owned_only search top_level_only'),
    refused: [{ names: ['requested_hosted_plan'], because: 'only an organization has a plan' }],
  },
  { routes: ['GET namespaces/:path/exists'], honoured: ['parent_id'] },
  { routes: ['POST organizations'], honoured: names('avatar description name path visibility') },
];
