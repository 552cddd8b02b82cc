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

export function featureLevel(features: Attributes, feature: Feature): FeatureLevel {
  return (features[feature] as FeatureLevel | undefined) ?? 'enabled';
}

/** Whether everyone who can read the project can read its pipelines too. */
export function hasPublicJobs(features: Attributes): boolean {
  return features['public_jobs'] !== false;
}
