import { CROSSING, NOW, tenantTable, type Migration } from './schema';

/** Keeps each published event until the audit log has it. In a cell, it must follow `readLeases`. */
export const receipts: Migration = {
  name: 'receipts-001',
  up: () => `
    ${tenantTable(
      'unconfirmed_events',
      `id bigint primary key,
       cell text not null,
       subject text not null,
       event json not null,
       event_id uuid not null,
       sequence bigint not null,
       published_at ${NOW},
       suspicion text check (suspicion in ('doubted', 'lost'))`,
    )}
    create index on unconfirmed_events (cell, id);
    create index on unconfirmed_events (cell, id) where suspicion is not null;

    create function take_events(destination text, most int)
    returns table (id bigint, organization_id bigint, subject text, event json, is_lost boolean)
    language plpgsql ${CROSSING} as $$
    begin
      if not pg_try_advisory_xact_lock(hashtext('outbox'), hashtext(destination)) then return; end if;
      return query select u.id, u.organization_id, u.subject, u.event, u.suspicion = 'lost'
        from unconfirmed_events u where u.cell = destination and u.suspicion is not null order by u.id limit most;
      if found then return; end if;
      return query select o.id, o.organization_id, o.subject, o.event, false
        from outbox o where o.cell = destination order by o.id limit most;
    end $$;

    create function keep_published(ids bigint[], sequences bigint[]) returns void language sql ${CROSSING} as $$
      update unconfirmed_events u set suspicion = null, sequence = sequences[array_position(ids, u.id)],
        published_at = case when u.sequence = sequences[array_position(ids, u.id)] then u.published_at else now() end
      where u.id = any (ids);
      with published as (delete from outbox where id = any (ids) returning *)
      insert into unconfirmed_events (organization_id, id, cell, subject, event, event_id, sequence)
      select organization_id, id, cell, subject, event, (event ->> 'id')::uuid, sequences[array_position(ids, id)]
      from published on conflict (id) do nothing;
    $$;

    create function doubt_events(destination text, latest_sequence bigint, recent interval) returns void
    language sql ${CROSSING} as $$
      update unconfirmed_events set suspicion = 'doubted'
      where cell = destination and suspicion is null and (published_at > now() - recent or sequence > latest_sequence)
    $$;

    create function list_unconfirmed(destination text, after bigint, most int)
    returns table (id bigint, subject text, event_id uuid, sequence bigint) language sql stable ${CROSSING} as $$
      select id, subject, event_id, sequence from unconfirmed_events
      where cell = destination and id > after and suspicion is null order by id limit most
    $$;

    create function apply_receipts(recorded bigint[], lost bigint[], lost_sequences bigint[]) returns void
    language sql ${CROSSING} as $$
      delete from unconfirmed_events where id = any (recorded);
      update unconfirmed_events set suspicion = 'lost'
      where id = any (lost) and sequence = lost_sequences[array_position(lost, id)];
    $$;

    create function measure_unconfirmed() returns table (events bigint, lag float) language sql stable ${CROSSING} as $$
      select (select count(*) from (select from unconfirmed_events limit 100000) as counted),
        coalesce((select extract(epoch from now() - published_at) from unconfirmed_events order by id limit 1), 0)
    $$;`,
};
