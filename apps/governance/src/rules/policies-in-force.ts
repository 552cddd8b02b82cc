import type { Queries } from '@canopy/database';
import type { Level } from '../model/level';
import { isInScope } from '../model/policies/applicability';
import type { Policies, Sourced } from '../model/policies/stored';
import { findOfType } from '../stores/policies.store';
import { frameworkIdsOf } from './project-frameworks';

/** Returns the policies of one type that are enabled and have the project in their policy scope. */
export async function policiesInForce<Type extends keyof Policies>(
  tx: Queries,
  project: Level,
  type: Type,
): Promise<Sourced<Policies[Type][number]>[]> {
  const files = await findOfType(tx, project, type);
  if (files.length === 0) return [];
  const frameworkIds = await frameworkIdsOf(tx, project);
  return project
    .reaching(files)
    .flatMap((file) => file.listed.map((policy) => ({ ...policy, source: project.sourceOf(file) })))
    .filter(
      ({ enabled, policy_scope: scope }) => enabled && isInScope(scope, project, frameworkIds),
    );
}
