import { CUSTOM_ATTRIBUTE_FILTER, STATISTICS, WITH_CUSTOM_ATTRIBUTES } from './common';
import { names, type ParameterTable } from './parameter-table';

const LISTS: ParameterTable = {
  routes: [
    'GET projects',
    'GET users/:user_id/projects',
    'GET groups/:id/projects',
    'GET groups/:id/projects/shared',
    'GET organizations/:id/projects',
  ],
  honoured: names(`
    active archived id_after id_before last_activity_after last_activity_before
    marked_for_deletion_on membership min_access_level order_by owned search search_namespaces
    simple sort topic updated_after updated_before visibility with_issues_enabled
    with_merge_requests_enabled`),
  refused: [
    CUSTOM_ATTRIBUTE_FILTER,
    { names: ['starred'], unless: false, because: 'Canopy has no stars' },
    {
      names: ['imported'],
      unless: false,
      because: 'Canopy does not record which projects were imported',
    },
    { names: ['topic_id'], unless: 0, because: 'topics have no ids in Canopy. Use `topic`' },
    {
      names: ['repository_storage', 'with_programming_language'],
      because: 'Canopy has no repositories',
    },
    {
      names: ['repository_checksum_failed', 'wiki_checksum_failed'],
      unless: false,
      because: 'Canopy has no repositories',
    },
    {
      names: ['with_security_reports'],
      unless: false,
      because: "Canopy lists reports only by project. Read each project's `security_reports`",
    },
  ],
  ignored: [
    STATISTICS,
    WITH_CUSTOM_ATTRIBUTES,
    {
      names: ['include_hidden', 'include_pending_delete'],
      because: 'Canopy leaves no such projects out of a list',
    },
  ],
};

/** GitLab documents nearly the same parameters for creating a project as for changing one. */
export const PROJECT_WRITES: ParameterTable = {
  routes: ['POST projects', 'POST projects/user/:user_id', 'PUT projects/:id'],
  honoured: names(`
    allow_merge_on_skipped_pipeline analytics_access_level auto_cancel_pending_pipelines
    auto_devops_deploy_strategy auto_devops_enabled autoclose_referenced_issues avatar
    build_git_strategy build_timeout builds_access_level ci_config_path ci_default_git_depth
    ci_forward_deployment_enabled ci_separated_caches container_registry_access_level
    container_registry_enabled default_branch description emails_disabled emails_enabled
    environments_access_level feature_flags_access_level forking_access_level group_runners_enabled
    infrastructure_access_level issue_branch_template issues_access_level issues_enabled
    jobs_enabled keep_latest_artifact lfs_enabled merge_commit_template merge_method
    merge_requests_access_level merge_requests_enabled model_experiments_access_level
    model_registry_access_level monitor_access_level name
    only_allow_merge_if_all_discussions_are_resolved only_allow_merge_if_pipeline_succeeds
    package_registry_access_level packages_enabled pages_access_level path
    printing_merge_request_link_enabled public_builds public_jobs releases_access_level
    remove_source_branch_after_merge repository_access_level request_access_enabled
    resolve_outdated_diff_discussions restrict_user_defined_variables
    security_and_compliance_access_level shared_runners_enabled snippets_access_level
    snippets_enabled squash_commit_template squash_option suggestion_commit_message tag_list topics
    visibility wiki_access_level wiki_enabled`),
  refused: [
    { names: ['import_url', 'template_name'], because: 'Canopy has no repository to fill' },
    {
      names: ['template_project_id', 'group_with_project_templates_id'],
      unless: 0,
      because: 'Canopy has no repository to fill',
    },
    {
      names: ['mirror', 'use_custom_template'],
      unless: false,
      because: 'Canopy has no repository to fill',
    },
    {
      names: ['approvals_before_merge'],
      unless: 0,
      because: 'only approval rules and policies require approvals. Use `approval_rules`',
    },
    {
      names: ['external_authorization_classification_label'],
      because: 'Canopy asks no external service about access',
    },
  ],
  ignored: [
    {
      names: names(`
        initialize_with_readme mirror_branch_regex mirror_overwrites_diverged_branches
        mirror_trigger_builds mirror_user_id only_mirror_protected_branches
        repository_object_format repository_storage warn_about_potentially_unwanted_characters
        web_based_commit_signing_enabled`),
      because: 'Canopy has no repositories',
    },
    {
      names: names(`
        allow_pipeline_trigger_approve_deployment ci_allow_fork_pipelines_to_run_in_parent_project
        ci_delete_pipelines_in_seconds ci_display_pipeline_variables
        ci_forward_deployment_rollback_allowed ci_id_token_sub_claim_components
        ci_pipeline_variables_minimum_override_role ci_push_repository_for_job_token_allowed
        ci_restrict_pipeline_cancellation_role cicd_catalog_enabled max_artifacts_size
        merge_pipelines_enabled merge_trains_enabled merge_trains_skip_train_allowed
        protect_merge_request_pipelines resource_group_default_process_mode`),
      because: 'Canopy runs no pipelines',
    },
    {
      names: names(`
        enforce_auth_checks_on_uploads issues_template merge_request_title_regex
        merge_request_title_regex_description merge_requests_template mr_default_target_self
        only_allow_merge_if_all_status_checks_passed prevent_merge_without_jira_issue
        requirements_access_level service_desk_enabled show_default_award_emojis
        show_diff_preview_in_email`),
      because: 'Canopy stores no issues, merge requests or requirements',
    },
    {
      names: ['container_expiration_policy_attributes', 'spp_repository_pipeline_access'],
      because: 'Canopy has no container registry and no policy projects',
    },
    {
      names: ['auto_duo_code_review_enabled', 'duo_remote_flows_enabled'],
      because: 'Canopy has no AI features',
    },
  ],
};

export const PROJECT_TABLES: ParameterTable[] = [
  LISTS,
  {
    routes: ['GET groups/:id/projects'],
    honoured: names('include_ancestor_groups include_subgroups with_shared'),
  },
  {
    routes: ['GET projects/:id'],
    ignored: [
      STATISTICS,
      WITH_CUSTOM_ATTRIBUTES,
      { names: ['license'], because: 'Canopy has no repository in which to find a licence' },
    ],
  },
  PROJECT_WRITES,
  { routes: ['POST projects', 'POST projects/user/:user_id'], honoured: ['namespace_id'] },
  { routes: ['PUT projects/:id/transfer'], honoured: ['namespace'] },
  { routes: ['DELETE projects/:id'], honoured: names('full_path permanently_remove') },
];
