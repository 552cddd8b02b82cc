import { CROSSING, type Migration } from '@canopy/database';

export const unrecordedEvents: Migration = {
  name: '005-unrecorded-events',
  up: ({ serviceRole }) => `
    create function find_unrecorded(logs bigint[], event_ids uuid[]) returns setof uuid
    language sql stable ${CROSSING} set enable_seqscan = off as $$
      select asked.event_id from unnest(logs, event_ids) as asked (log, event_id)
      where not exists (select from audit_events e where e.organization_id = asked.log and e.event_id = asked.event_id offset 0)
        and not exists (select from residences r where r.organization_id = asked.log and r.state = 'gone' offset 0)
        and not exists (select from audit_events e
          where e.organization_id = 0 and e.entity_id = asked.log and e.entity_type = 'Organization'
            and e.event_type = 'organization_purged' offset 0)
    $$;

    -- A move can now end before its old cell has deleted its copy.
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
      if current_organization() <> 0 and (latest = 'organization_purged' or exists (
        select from residences where organization_id = current_organization()
          and ((state = 'arriving' and latest = 'cell_move_started') or (state = 'gone' and latest is not null))))
      then
        return null;
      end if;
      raise insufficient_privilege using message = 'a log goes only after the purge or the move of its organization';
    end $$;`,
};
