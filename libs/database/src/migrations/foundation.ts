import { CROSSING, NOW, tenantTable, type Migration } from './schema';

/** What every service's database has: the scope, the outbox and stored operations. */
export const foundation: Migration = {
  name: 'foundation-001',
  up: ({ serviceRole }) => `
    grant usage on schema public to ${serviceRole};
    grant select on knex_migrations to ${serviceRole};
    alter default privileges grant select, insert, update, delete on tables to ${serviceRole};
    alter default privileges grant usage on sequences to ${serviceRole};
    alter default privileges revoke execute on functions from public;
    alter default privileges grant execute on functions to ${serviceRole};

    -- Null outside a scoped transaction, so code that forgets the scope sees nothing.
    create function current_organization() returns bigint language sql stable parallel safe
      return nullif(current_setting('canopy.organization_id', true), '')::bigint;

    ${tenantTable(
      'outbox',
      `id bigint generated always as identity primary key,
       cell text not null,
       subject text not null,
       event json not null`,
    )}
    create index on outbox (cell, id);

    create function take_outbox(destination text, most int) returns setof outbox
    language plpgsql ${CROSSING} as $$
    begin
      if pg_try_advisory_xact_lock(hashtext('outbox'), hashtext(destination)) then
        return query select * from outbox where cell = destination order by id limit most;
      end if;
    end $$;

    create function clear_outbox(ids bigint[]) returns void language sql ${CROSSING} as $$
      delete from outbox where id = any (ids)
    $$;

    ${tenantTable(
      'operations',
      `id bigint generated always as identity primary key,
       name text not null,
       payload jsonb not null,
       origin jsonb not null,
       queued boolean not null default false,
       attempts int not null default 0,
       run_after timestamptz not null,
       created_at ${NOW}`,
    )}
    create index on operations (queued, run_after);

    -- Queued operations, such as mail, can be many and slow. They have a lane of their own, and are
    -- left to whoever took them for longer.
    create function take_due_operations(from_queue boolean, most int) returns setof operations
    language sql ${CROSSING} as $$
      update operations
      set attempts = attempts + 1,
        run_after = now() + case when queued then 40 else least(attempts + 1, 5) end * interval '1 second'
      where id = any (array(
        select id from operations where queued = from_queue and run_after <= now()
        order by run_after, id limit most for update skip locked))
      returning *
    $$;

    -- Driven by the catalogue, so that a new table cannot be forgotten. The outbox and the
    -- operations empty themselves.
    create function purge_organization() returns void language plpgsql ${CROSSING} as $$
    declare
      tenant_table regclass;
    begin
      for tenant_table in
        select polrelid from pg_policy
        where polname = 'isolation' and polrelid not in ('outbox'::regclass, 'operations'::regclass)
        order by polrelid desc
      loop
        execute format('delete from %s where organization_id = current_organization()', tenant_table);
      end loop;
    end $$;`,
};
