import type { Remark } from '@canopy/contracts';
import { json, row, sql, type Queries } from '@canopy/database';
import type { Level, Stated } from '../model/level';
import type { Policies, ResolvedFile } from '../model/policies/stored';
import { statedAt, statedFor } from './level-conditions.store';

export interface PolicyFileRow extends Stated {
  readonly content: string;
  readonly policies: Policies;
  readonly warnings: Remark[];
  readonly updatedAt: string | null;
}

/** Returns the policy files of a level and of its ancestors, with the organization's file first. */
export async function findFor(tx: Queries, level: Level): Promise<PolicyFileRow[]> {
  return level.reaching(
    await tx.rows<PolicyFileRow>(sql`select * from policy_files where ${statedFor(level)}`),
  );
}

/** Returns the policies of one type from each policy file at the level or above it. */
export function findOfType<Type extends keyof Policies>(
  tx: Queries,
  level: Level,
  type: Type,
): Promise<(Stated & { listed: Policies[Type][number][] })[]> {
  return tx.rows(
    sql`select node_id, policies -> ${type}::text as listed from policy_files where ${statedFor(level)}`,
  );
}

export async function save(
  tx: Queries,
  level: Level,
  content: string,
  file: ResolvedFile,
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
