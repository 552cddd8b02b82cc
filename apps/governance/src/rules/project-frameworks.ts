import type { Queries } from '@canopy/database';
import type { Level } from '../model/level';
import { findChosen, findPeriods, type Period } from '../stores/frameworks.store';

/**
 * Returns the ids of a project's compliance frameworks: those that were explicitly assigned, or
 * else the framework that was the default when the project was created. A personal project has
 * none.
 */
export function carriedBy(
  project: Level,
  chosen: Map<number, number[]>,
  periods: Period[],
): number[] {
  if (project.isPersonal) return [];
  const createdAt = project.context.createdAt ?? '';
  const atCreation = periods.filter(
    ({ since, until }) => since <= createdAt && (until === null || createdAt < until),
  );
  return chosen.get(project.node.id) ?? atCreation.map(({ frameworkId }) => frameworkId);
}

export async function frameworkIdsOf(tx: Queries, project: Level): Promise<number[]> {
  return carriedBy(project, await findChosen(tx, [project.node.id]), await findPeriods(tx));
}
