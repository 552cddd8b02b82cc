import { LRUCache } from 'lru-cache';
import type { PoolClient } from 'pg';
import type { Sql } from './sql';

const HOT_AFTER_USES = 10;
const MAX_PER_CONNECTION = 120;

/**
 * A statement with a longer array parameter than this is not prepared. PostgreSQL searches a long
 * array through a hash table, but only in a plan that was made for that array's values.
 */
const MAX_LIST = 120;

const statements = new LRUCache<string, { uses: number; name: string }>({ max: 2_000 });
const prepared = new WeakMap<PoolClient, Set<string>>();
let named = 0;

/**
 * Returns a name under which to prepare a frequently used statement, or undefined. Under row-level
 * security, planning often costs more than running. Each organization gets its own prepared
 * statement, because a plan that suits ten projects would scan fifty thousand.
 */
export function nameIfHot(
  client: PoolClient,
  organizationId: number,
  text: string,
  values: Sql['values'],
): string | undefined {
  if (values.some((value) => Array.isArray(value) && value.length > MAX_LIST)) return undefined;
  const key = `${organizationId} ${text}`;
  let statement = statements.get(key);
  if (!statement) statements.set(key, (statement = { uses: 0, name: `hot_${++named}` }));
  if (++statement.uses < HOT_AFTER_USES) return undefined;

  const names = prepared.get(client) ?? new Set();
  if (names.size < MAX_PER_CONNECTION) prepared.set(client, names.add(statement.name));
  return names.has(statement.name) ? statement.name : undefined;
}
