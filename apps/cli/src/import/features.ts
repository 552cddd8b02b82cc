import type { Attributes } from '@canopy/contracts';
import { FEATURE_FLAGS, FEATURES, type Feature } from '@canopy/policy';

/** Older releases of GitLab report these flags, and no access level for their features. */
const FLAGS: Record<string, Feature> = {
  ...FEATURE_FLAGS,
  builds_enabled: 'builds',
  security_and_compliance_enabled: 'security_and_compliance',
};

/** GitLab split its older `operations_access_level` into these features. */
const OPERATIONS: Feature[] = ['environments', 'feature_flags', 'infrastructure', 'monitor'];

/**
 * Returns the parameters that give a project the features that it has in the source. A feature's
 * own access level wins over what an older field says about that feature.
 */
export function featuresOf(source: Attributes): Attributes {
  const older = new Map(OPERATIONS.map((feature) => [feature, source['operations_access_level']]));
  for (const [flag, feature] of Object.entries(FLAGS))
    if (source[flag] === false) older.set(feature, 'disabled');

  const fields: Attributes = { public_jobs: source['public_jobs'] ?? source['public_builds'] };
  for (const feature of FEATURES)
    fields[`${feature}_access_level`] = source[`${feature}_access_level`] ?? older.get(feature);
  return fields;
}
