import { LRUCache } from 'lru-cache';
import type { ClientBase } from 'pg';
import type { Statement } from './statement-batch';

const HOT_AFTER_USES = 10;
const MAX_PER_CONNECTION = 120;

/**
 * A statement with a longer array parameter than this is not prepared. PostgreSQL searches a long
 * array through a hash table, but only in a plan that was made for that array's values.
 */
const MAX_LIST = 120;

const statements = new LRUCache<string, { uses: number; name: string }>({ max: 2_000 });
const prepared = new WeakMap<ClientBase, Set<string>>();
let named = 0;

/**
 * Gives a frequently used statement a name, under which it is prepared. Under row-level security,
 * planning often costs more than running. Each organization gets its own prepared statement,
 * because a plan that suits ten projects would scan fifty thousand.
 */
export function namedIfHot(
  client: ClientBase,
  organizationId: number,
  statement: Statement,
): Statement {
  const { text, values } = statement;
  if (statement.name || values.some((value) => Array.isArray(value) && value.length > MAX_LIST))
    return statement;
  const key = `${organizationId} ${text}`;
  let usage = statements.get(key);
  if (!usage) statements.set(key, (usage = { uses: 0, name: `hot_${++named}` }));
  if (++usage.uses < HOT_AFTER_USES) return statement;

  const names = prepared.get(client) ?? new Set();
  if (names.size < MAX_PER_CONNECTION) prepared.set(client, names.add(usage.name));
  return names.has(usage.name) ? { text, values, name: usage.name } : statement;
}
