import { row, sql, type Queries } from '@canopy/database';
import type { SettingRow } from '../model/approval-settings';
import type { Level } from '../model/level';
import { statedAt, statedFor } from './level-conditions.store';

export function findFor(tx: Queries, ...levels: Level[]): Promise<SettingRow[]> {
  return tx.rows(sql`select * from approval_settings where ${statedFor(...levels)}`);
}

/**
 * Stores the value of one approval setting at a level. A null value removes the level's own value.
 */
export async function save(
  tx: Queries,
  level: Level,
  key: string,
  value: boolean | null,
): Promise<void> {
  await tx.run(sql`delete from approval_settings where ${statedAt(level)} and key = ${key}`);
  if (value !== null)
    await tx.run(sql`insert into approval_settings ${row({ nodeId: level.nodeId, key, value })}`);
}
