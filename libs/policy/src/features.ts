import type { Attributes } from '@canopy/contracts';

/** The parts of a project that can be switched off or kept to members. */
export const FEATURES = [
  'issues',
  'repository',
  'merge_requests',
  'forking',
  'wiki',
  'builds',
  'snippets',
  'pages',
  'analytics',
  'container_registry',
  'security_and_compliance',
  'releases',
  'environments',
  'feature_flags',
  'infrastructure',
  'monitor',
  'model_experiments',
  'model_registry',
  'package_registry',
] as const;

export type Feature = (typeof FEATURES)[number];
type FeatureLevel = 'disabled' | 'private' | 'enabled' | 'public';

/** GitLab's older boolean parameters each set one project feature to `enabled` or `disabled`. */
export const FEATURE_FLAGS = {
  issues_enabled: 'issues',
  merge_requests_enabled: 'merge_requests',
  wiki_enabled: 'wiki',
  jobs_enabled: 'builds',
  snippets_enabled: 'snippets',
  container_registry_enabled: 'container_registry',
  packages_enabled: 'package_registry',
} as const satisfies Record<string, Feature>;

export function featureLevel(features: Attributes, feature: Feature): FeatureLevel {
  return (features[feature] as FeatureLevel | undefined) ?? 'enabled';
}

/** Whether everyone who can read the project can read its pipelines too. */
export function hasPublicJobs(features: Attributes): boolean {
  return features['public_jobs'] !== false;
}
