import type { Attributes } from '@canopy/contracts';
import { type Feature, FEATURE_FLAGS, featureLevel, FEATURES, hasPublicJobs } from '@canopy/policy';
import { z } from 'zod';
import { SettingFields } from './nodes.params';
import { choice, count, flag, StoredFields, text } from './stored-fields';

export const PROJECT_SETTINGS = new SettingFields(['request_access_enabled', 'default_branch']);

export const PROJECT_FIELDS = new StoredFields({
  emails_enabled: flag(true),
  lfs_enabled: flag(true),
  shared_runners_enabled: flag(true),
  group_runners_enabled: flag(true),
  merge_method: choice('merge', 'rebase_merge', 'ff'),
  squash_option: choice('default_off', 'default_on', 'always', 'never'),
  only_allow_merge_if_pipeline_succeeds: flag(false),
  allow_merge_on_skipped_pipeline: flag(null),
  only_allow_merge_if_all_discussions_are_resolved: flag(false),
  remove_source_branch_after_merge: flag(true),
  printing_merge_request_link_enabled: flag(true),
  resolve_outdated_diff_discussions: flag(false),
  autoclose_referenced_issues: flag(true),
  suggestion_commit_message: text(null),
  merge_commit_template: text(null, 500),
  squash_commit_template: text(null, 500),
  issue_branch_template: text(null),
  auto_devops_enabled: flag(false),
  auto_devops_deploy_strategy: choice('continuous', 'manual', 'timed_incremental'),
  auto_cancel_pending_pipelines: choice('enabled', 'disabled'),
  build_git_strategy: choice('fetch', 'clone'),
  build_timeout: count(3_600),
  ci_config_path: text(null),
  ci_default_git_depth: count(20),
  ci_forward_deployment_enabled: flag(true),
  ci_separated_caches: flag(true),
  keep_latest_artifact: flag(true),
  restrict_user_defined_variables: flag(false),
});

function accessLevelsOf(feature: Feature): z.ZodType<string> {
  const mayBePublic = feature === 'pages' || feature === 'package_registry';
  return z.enum(['disabled', 'private', 'enabled', ...(mayBePublic ? ['public'] : [])]);
}

/**
 * These API fields switch a project's features on and off. They affect access decisions, unlike the
 * fields that Canopy merely stores.
 */
export const FeatureFields = z.object({
  ...(Object.fromEntries(
    FEATURES.map((feature) => [`${feature}_access_level`, accessLevelsOf(feature)]),
  ) as Record<`${Feature}_access_level`, z.ZodType<string>>),
  ...(Object.fromEntries(Object.keys(FEATURE_FLAGS).map((name) => [name, z.boolean()])) as Record<
    keyof typeof FEATURE_FLAGS,
    z.ZodBoolean
  >),
  public_jobs: z.boolean(),
});

export function featuresFrom(params: Attributes): Attributes {
  const features: Attributes = { public_jobs: params['public_jobs'] ?? params['public_builds'] };
  for (const [name, feature] of Object.entries(FEATURE_FLAGS)) {
    if (params[name] !== undefined) features[feature] = params[name] ? 'enabled' : 'disabled';
  }
  for (const feature of FEATURES)
    features[feature] = params[`${feature}_access_level`] ?? features[feature];
  return features;
}

export function featureFields(features: Attributes): z.infer<typeof FeatureFields> {
  return Object.fromEntries([
    ...FEATURES.map((feature) => [`${feature}_access_level`, featureLevel(features, feature)]),
    ...Object.entries(FEATURE_FLAGS).map(([name, feature]) => [
      name,
      featureLevel(features, feature) !== 'disabled',
    ]),
    ['public_jobs', hasPublicJobs(features)],
  ]) as z.infer<typeof FeatureFields>;
}
