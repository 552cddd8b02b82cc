import { PLAIN_LETTERS } from '@canopy/contracts';
import { searchable, searchTerms } from '@canopy/runtime';
import { raw, sql, type Condition, type Sql } from './sql';

export { searchable, searchTerms };

/**
 * Builds the condition that a text normalized by `searchable` or `folded` contains every word and
 * quoted phrase of a search, in any order. `%` and `_` are not wildcards.
 */
export function contains(text: Sql, search: string | undefined): Condition {
  const terms = searchTerms(search);
  if (terms.length <= 1) return terms.length === 1 && sql`strpos(${text}, ${terms[0]}) > 0`;
  // One `like all` computes the text once for each row, however many terms there are.
  const patterns = terms.map((term) => `%${term.replace(/[\\%_]/g, '\\$&')}%`);
  return sql`${text} like all (${patterns}::text[])`;
}

/** Builds the SQL equivalent of `searchable`, for a column that has no stored search text. */
export function folded(column: Sql): Sql {
  const unaccented = sql`regexp_replace(
    lower(upper(normalize(${column}, nfkd) collate "und-x-icu")) collate "C", '[\\u0300-\\u036f]', '', 'g')`;
  const plain = Object.entries({ ...PLAIN_LETTERS, ς: 'σ' }).reduce(
    (text, [letter, spelling]) => sql`replace(${text}, ${raw(`'${letter}', '${spelling}'`)})`,
    unaccented,
  );
  // Most texts are ASCII, and only need to be put in lower case.
  return sql`(case when octet_length(${column}) = length(${column})
    then lower(${column} collate "C") else normalize(${plain}, nfc) end)`;
}

/**
 * The two names with which a `search` column begins: a username and a name, or a name and a path.
 */
const SEARCHED_NAMES = [1, 2].map((line) => raw(`split_part(search, E'\\n', ${line})`));

/**
 * Builds the conditions that each of some normalized texts equals a whole search. Pass them to
 * `paginate` as the `exact` part of an ordering.
 */
export function exactMatches(search: string | undefined, texts = SEARCHED_NAMES): Sql[] {
  const whole = searchable(search ?? '')
    .trim()
    .replace(/^"([^"]+)"$/, '$1');
  return whole === '' ? [] : texts.map((text) => sql`${text} = ${whole}`);
}

/** Removes the "@" with which a search for a person may begin, as in a mention. */
export function withoutMention(search: string | undefined): string | undefined {
  return search?.trim().replace(/^@(?=\S)/, '');
}
