import type { Queries } from './connection';
import { CROSS_ORGANIZATION_FUNCTIONS } from './cross-organization-functions';
import { sql } from './sql';

/** The tables in which knex records migrations. They contain no organization's data. */
const BOOKKEEPING = ['knex_migrations', 'knex_migrations_lock'];

/**
 * The two accepted row-level security conditions, as PostgreSQL prints them. They select the same
 * rows, but the second hides the organization's id from the planner.
 */
const ISOLATING = [
  '(organization_id = current_organization())',
  '(organization_id = ( SELECT current_organization() AS current_organization))',
];

/** Describes each way in which the connected role could bypass row-level security. */
export function findRoleFaults(queries: Queries): Promise<string[]> {
  return queries.column(sql`
    select format('role %s can bypass row-level security', current_user)
    where exists (select from pg_roles
      where (rolsuper or rolbypassrls) and pg_has_role(current_user, oid, 'member'))
    union all
    select format('role %s owns the tables, or can become their owner', current_user)
    where exists (select from pg_class
      where relnamespace = 'public'::regnamespace and pg_has_role(current_user, relowner, 'member'))`);
}

/**
 * Describes each table whose rows a move could lose, or that lacks the triggers that refuse writes
 * during a relocation.
 */
export function findRelocationFaults(queries: Queries): Promise<string[]> {
  return queries.column(sql`
    select format('table %s has no primary key', relation) from data_tables
    where not exists (select from pg_constraint where conrelid = relation and contype = 'p')
    union all
    select format('table %s lacks the trigger %s: call guard_tables()', relation, wanted)
    from data_tables, unnest(array['guard_writes', 'record_change', 'refuse_if_held']) as wanted
    where (wanted <> 'refuse_if_held' or node_columns(relation) is not null)
      and not exists (select from pg_trigger where tgrelid = relation and tgname = wanted and tgenabled <> 'D')`);
}

/** Describes each way in which a cell database's schema breaks the isolation of organizations. */
export function findIsolationFaults(queries: Queries): Promise<string[]> {
  return queries.column(sql`
    with schemas as (
      select oid from pg_namespace where nspname !~ '^pg_' and nspname <> 'information_schema'
    ), tables as (
      select c.oid, c.relname, c.relowner, c.relrowsecurity, c.relforcerowsecurity,
        key.attnum as key, key.attnotnull
      from pg_class c
      left join pg_attribute key on key.attrelid = c.oid and key.attname = 'organization_id'
      where c.relnamespace in (table schemas) and c.relkind in ('r', 'p', 'm', 'f')
        and c.relname <> all (${BOOKKEEPING})
    )
    select format('table %s has no organization_id that is not null', relname)
    from tables where attnotnull is not true
    union all
    select format('table %s does not force row-level security', relname)
    from tables where not (relrowsecurity and relforcerowsecurity)
    union all
    select format('table %s has no policy that isolates organizations', relname)
    from tables t where not exists (
      select from pg_policy where polrelid = t.oid and pg_get_expr(polqual, polrelid) = any (${ISOLATING}))
    union all
    select format('policy %s on %s lets rows cross organizations', polname, relname)
    from pg_policy join tables t on t.oid = polrelid
    where polpermissive and polroles <> array[relowner]
      and (pg_get_expr(polqual, polrelid) <> all (${ISOLATING})
        or pg_get_expr(polwithcheck, polrelid) <> all (${ISOLATING}))
    union all
    select format('foreign key %s on %s leaves out organization_id', conname, source.relname)
    from pg_constraint
    join tables source on source.oid = conrelid
    join tables target on target.oid = confrelid
    where contype = 'f' and not exists (
      select from unnest(conkey, confkey) as pair (here, there)
      where here = source.key and there = target.key)
    union all
    select format('view %s runs as its owner', relname)
    from pg_class
    where relnamespace in (table schemas) and relkind = 'v'
      and not coalesce(reloptions @> '{security_invoker=true}', false)
    union all
    select format('function %s looks across organizations and is not a listed crossing', proname)
    from pg_proc
    where pronamespace in (table schemas) and prosecdef
      and proname <> all (${Object.keys(CROSS_ORGANIZATION_FUNCTIONS)})`);
}
