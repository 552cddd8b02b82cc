import { sql, type Queries } from '@canopy/database';

export interface Table {
  readonly name: string;
  readonly columns: string[];
}

/** Returns the names of a database's migrations, in the order in which they were applied. */
export async function appliedMigrations(database: Queries): Promise<string[]> {
  const hasAny = await database.value<boolean>(
    sql`select to_regclass('knex_migrations') is not null`,
  );
  return hasAny ? database.column(sql`select name from knex_migrations order by id`) : [];
}

/**
 * Returns each table except knex's own, with its columns that are not generated, and the other
 * tables to which its foreign keys refer.
 */
export function findTables(database: Queries): Promise<(Table & { references: string[] })[]> {
  return database.rows(sql`
    select relname::text as name,
      array(select attname::text from pg_attribute
            where attrelid = c.oid and attnum > 0 and not attisdropped and attgenerated = '' order by attnum) as columns,
      array(select confrelid::regclass::text from pg_constraint where conrelid = c.oid and contype = 'f' and confrelid <> c.oid) as references
    from pg_class c where relnamespace = 'public'::regnamespace and relkind = 'r' and relname !~ '^knex_' order by 1`);
}

/** Returns the current value of each sequence that has been used, except knex's own. */
export function findSequences(database: Queries): Promise<{ name: string; value: number }[]> {
  return database.rows(sql`
    select sequencename as name, last_value as value from pg_sequences
    where schemaname = 'public' and last_value is not null and sequencename !~ '^knex_'`);
}

export function hasRelations(database: Queries): Promise<boolean> {
  return database.value(
    sql`select exists (select from pg_class where relnamespace = 'public'::regnamespace)`,
  );
}

/** Returns whether any other PostgreSQL role, such as a service's, is connected to the database. */
export function isUsedByAnotherRole(database: Queries): Promise<boolean> {
  return database.value(
    sql`select exists (select from pg_stat_activity where datname = current_database() and usename <> current_user)`,
  );
}
