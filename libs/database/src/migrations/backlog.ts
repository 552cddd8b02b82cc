import { CROSSING, type Migration } from './schema';

/** For the metrics of every service. It gives away only counts and ages. */
export const backlog: Migration = {
  name: 'backlog-001',
  up: () => `
    create function measure_backlog() returns table (events bigint, events_lag float, follow_ups_lag float, queue_lag float)
    language sql stable ${CROSSING} as $$
      select (select count(*) from (select from outbox limit 100000) as counted),
        coalesce((select extract(epoch from now() - (event ->> 'time')::timestamptz) from outbox order by id limit 1), 0),
        coalesce(extract(epoch from now() - min(created_at) filter (where not queued)), 0),
        coalesce(extract(epoch from now() - min(created_at) filter (where queued)), 0)
      from operations
    $$;`,
};
