import { searchable } from '@canopy/runtime';
import { sql, type Condition, type Sql } from './sql';

export { searchable };

/**
 * Builds the condition that a column normalized by `searchable` contains the search term. `%` and
 * `_` are not wildcards.
 */
export function contains(column: Sql, term: string | undefined): Condition {
  const wanted = searchable(term ?? '').trim();
  return wanted !== '' && sql`strpos(${column}, ${wanted}) > 0`;
}
