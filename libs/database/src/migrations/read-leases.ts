import type { Migration } from './schema';

export const readLeases: Migration = {
  name: 'residence-002',
  up: () => `
    -- pg_dump cannot see which tables an array of regclass depends on, so the view lists their names.
    create or replace view data_tables with (security_invoker = true) as
      select polrelid::regclass as relation from pg_policy join pg_class on pg_class.oid = polrelid
      where polname = 'isolation' and relname <> all (
        '{outbox,unconfirmed_events,operations,residences,parcels,changes,held_nodes}'::name[]);

    -- When the frozen copy in the cell that an organization is leaving stops answering reads.
    alter table residences add column readable_until timestamptz;

    create or replace function enter_organization(id bigint) returns void language plpgsql as $$
    declare
      here record;
    begin
      perform set_config('canopy.organization_id', id::text, true),
        pg_advisory_xact_lock_shared(1, hashint8(id));
      select elsewhere into here from residences
      where state in ('arriving', 'gone') or (state = 'frozen' and readable_until < clock_timestamp());
      if found then
        raise sqlstate 'CN002' using message = 'the organization is in another cell', detail = here.elsewhere;
      end if;
    end $$;`,
};
