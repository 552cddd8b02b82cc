/*
 * The vocabulary of migrations. Released migrations are built from it, so what a helper produces
 * must never change: add a new helper instead.
 */

export interface MigrationContext {
  /** The quoted name of the role that the service connects as. */
  readonly serviceRole: string;
  /** A column type for ids from this cell's range, which no other cell gives out. */
  readonly id: string;
}

export interface Migration {
  readonly name: string;
  /** Returns the SQL that runs in the migration's transaction. */
  readonly up: (context: MigrationContext) => string;
  /** Statements that cannot run in a transaction. They run first, and must be safe to repeat. */
  readonly steps?: readonly string[];
}

/** Milliseconds, as in the API, so that a time read from it compares exactly. */
export const NOW = 'timestamptz(3) not null default now()';

/** Sorts by the Unicode collation, whatever the server's locale. */
export const NAME = 'text collate "und-x-icu" not null';

/** A table whose rows each belong to one organization, and can be seen only from inside it. */
export function tenantTable(name: string, columns: string): string {
  return `
    create table ${name} (
      organization_id bigint not null default current_organization(),
      ${columns}
    );
    alter table ${name} enable row level security, force row level security;
    create policy isolation on ${name} using (organization_id = current_organization());
    -- The owner runs migrations and the named crossings. No service can log in as it or become it.
    create policy crossings on ${name} to current_user using (true);`;
}

/** The attributes of a function that looks across organizations. List its name in `CROSSINGS`. */
export const CROSSING = 'security definer set search_path = public, pg_temp';

/**
 * Builds the statement that folds the Latin letters without a decomposition in a column of search
 * texts, which release 0.1.0 stored with those letters. Only rows that have one are written.
 */
export function foldStoredLetters(table: string, column: string): string {
  const letters = 'ƀɓđðɖɗəǝɛƒǥɣħıɨȷĸƙłŋɲøɔŧʉʋƴƶʒ';
  const plain = 'bbddddeeefgghiijkklnnootuvyzz';
  return `
    update ${table} set ${column} = replace(replace(replace(replace(
      translate(${column}, '${letters}', '${plain}'), 'æ', 'ae'), 'œ', 'oe'), 'ß', 'ss'), 'þ', 'th')
    where ${column} ~ '[${letters}æœßþ]';`;
}

/**
 * Returns a migration that builds indexes while the services go on writing to their tables. Each
 * definition is what follows the index's name in `create index`.
 */
export function buildIndexes(name: string, definitions: Record<string, string>): Migration {
  return {
    name,
    // An interrupted build leaves an invalid index behind, which the next run must drop.
    steps: Object.entries(definitions).flatMap(([index, definition]) => [
      `drop index concurrently if exists ${index}`,
      `create index concurrently ${index} ${definition}`,
    ]),
    up: () => '-- The steps have done the work.',
  };
}
