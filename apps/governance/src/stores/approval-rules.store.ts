import type { Page, PageRequest, RuleTerms } from '@canopy/contracts';
import { all, assignments, given, paginate, row, sql, type Queries } from '@canopy/database';
import type { Level, Stated } from '../model/level';
import { statedAt, statedFor } from './level-conditions.store';

export interface RuleRow extends RuleTerms, Stated {
  readonly id: number;
}

/** Returns the approval rules that are stated at any of the levels, or above them. */
export function findFor(tx: Queries, ...levels: Level[]): Promise<RuleRow[]> {
  return tx.rows(sql`select * from approval_rules where ${statedFor(...levels)} order by id`);
}

export function findOwn(tx: Queries, level: Level): Promise<RuleRow[]> {
  return tx.rows(sql`select * from approval_rules where ${statedAt(level)}`);
}

/**
 * Returns a page of the approval rules that apply at a level, with the organization's rules first
 * and the level's own rules last.
 */
export function list(
  tx: Queries,
  level: Level,
  id: number | undefined,
  page: PageRequest,
): Promise<Page<RuleRow>> {
  const matches = all(
    statedFor(level),
    given(id, (wanted) => sql`id = ${wanted}`),
  );
  const depth = sql`coalesce(array_position(${level.lineage}::bigint[], node_id), 0)`;
  const query = sql`select *, ${depth} as depth from approval_rules where ${matches}`;
  return paginate(tx, query, { by: sql`depth`, direction: 'asc' }, page);
}

export function insert(tx: Queries, nodeId: number | null, terms: RuleTerms): Promise<RuleRow> {
  return tx.one(sql`insert into approval_rules ${row({ nodeId, ...terms })} returning *`);
}

export function update(tx: Queries, id: number, terms: RuleTerms): Promise<RuleRow> {
  return tx.one(sql`update approval_rules set ${assignments(terms)} where id = ${id} returning *`);
}

export async function remove(tx: Queries, id: number): Promise<void> {
  await tx.run(sql`delete from approval_rules where id = ${id}`);
}
