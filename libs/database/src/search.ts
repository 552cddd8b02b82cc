import { sql, type Condition, type Sql } from './sql';

/**
 * Text as it is searched: without case, width or Latin accents, whatever the server's locale.
 * "equipe" finds "Équipe", and 조직 matches however the keyboard composed it.
 */
export function searchable(...texts: string[]): string {
  return texts
    .join('\n')
    .normalize('NFKD')
    .toUpperCase()
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replaceAll('ς', 'σ')
    .normalize('NFC');
}

/** Whether a `searchable` column holds the term. `%` and `_` are ordinary characters. */
export function contains(column: Sql, term: string | undefined): Condition {
  const wanted = searchable(term ?? '').trim();
  return wanted !== '' && sql`strpos(${column}, ${wanted}) > 0`;
}
