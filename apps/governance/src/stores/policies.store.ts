import type { Remark, RuleSource } from '@canopy/contracts';
import { json, row, sql, type Queries } from '@canopy/database';
import * as frameworks from './frameworks.store';
import type { Level, Stated } from '../model/level';
import { statedAt, statedFor } from './level-locks.store';
import { isInScope } from '../model/policies/applicability';
import type { Policies, Understood } from '../policies/policy-file';

export interface PolicyFileRow extends Stated {
  readonly content: string;
  readonly policies: Policies;
  readonly warnings: Remark[];
  readonly updatedAt: string | null;
}

export type Sourced<Policy> = Policy & { readonly source: RuleSource };

/** From the top down. */
export async function findFor(tx: Queries, level: Level): Promise<PolicyFileRow[]> {
  return level.reaching(
    await tx.rows<PolicyFileRow>(sql`select * from policy_files where ${statedFor(level)}`),
  );
}

/** The policies of one type that are enabled and have the project in their scope. */
export async function inForce<Type extends keyof Policies>(
  tx: Queries,
  project: Level,
  type: Type,
): Promise<Sourced<Policies[Type][number]>[]> {
  const files = await tx.rows<Stated & { listed: Policies[Type][number][] }>(
    sql`select node_id, policies -> ${type}::text as listed from policy_files where ${statedFor(project)}`,
  );
  if (files.length === 0) return [];
  const frameworkIds = await frameworks.idsOf(tx, project);
  return project
    .reaching(files)
    .flatMap((file) => file.listed.map((policy) => ({ ...policy, source: project.sourceOf(file) })))
    .filter(
      ({ enabled, policy_scope: scope }) => enabled && isInScope(scope, project, frameworkIds),
    );
}

export async function save(
  tx: Queries,
  level: Level,
  content: string,
  file: Understood,
): Promise<void> {
  await remove(tx, level);
  const values = { ...file, policies: json(file.policies), warnings: json(file.warnings) };
  await tx.run(sql`insert into policy_files ${row({ nodeId: level.nodeId, content, ...values })}`);
}

export async function remove(tx: Queries, level: Level): Promise<void> {
  await tx.run(sql`delete from policy_files where ${statedAt(level)}`);
}

export function isScopedTo(tx: Queries, frameworkId: number): Promise<boolean> {
  return tx.value(
    sql`select exists (select from policy_files where ${frameworkId} = any (framework_ids))`,
  );
}
