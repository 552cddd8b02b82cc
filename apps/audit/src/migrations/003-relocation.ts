import { CROSSING, type Migration } from '@canopy/database';

export const relocation: Migration = {
  name: '003-relocation',
  up: ({ serviceRole }) => `
    select guard_tables();

    -- A log may also go when it is a copy: while the installation's log says that it is being moved.
    create or replace function refuse_unrecorded_purge() returns trigger language plpgsql as $$
    declare
      latest text;
    begin
      if quote_ident(session_user)::regrole <> $role$${serviceRole}$role$::regrole then
        return null;
      end if;
      select event_type into latest from audit_events
      where organization_id = 0 and entity_id = current_organization()
        and (event_type = 'organization_purged' or starts_with(event_type, 'cell_move_'))
      order by event_type = 'organization_purged' desc, position desc limit 1;
      if current_organization() <> 0 and (latest = 'organization_purged' or (latest = 'cell_move_started' and exists (
        select from residences where organization_id = current_organization() and state in ('arriving', 'gone'))))
      then
        return null;
      end if;
      raise insufficient_privilege using message = 'a log goes only after the purge or the move of its organization';
    end $$;

    -- As before, but a log is streamed only by the cell that can note how far it has come.
    create or replace function take_due_destinations(most int, lease interval)
    returns table (organization_id bigint, id bigint) language plpgsql ${CROSSING} as $$
    declare
      due bigint[] := array(
        select d.id from destinations d
        where active and due_at <= now() and taken_until <= now() and not exists (
          select from residences r where r.organization_id = d.organization_id and state not in ('resident', 'leaving'))
        order by due_at limit most for update skip locked);
    begin
      if due = '{}' then return; end if;
      return query update destinations d set taken_until = now() + lease where d.id = any (due)
        returning d.organization_id, d.id;
    end $$;`,
};
