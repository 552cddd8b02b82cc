import { searchable } from '@canopy/runtime';
import { sql, type Condition, type Sql } from './sql';

export { searchable };

/** Whether a `searchable` column holds the term. `%` and `_` are ordinary characters. */
export function contains(column: Sql, term: string | undefined): Condition {
  const wanted = searchable(term ?? '').trim();
  return wanted !== '' && sql`strpos(${column}, ${wanted}) > 0`;
}
