import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

export const destinations: Migration = {
  name: '002-destinations',
  up: ({ id }) => `
    -- The log is the queue: "position" is the last entry that was delivered or filtered out.
    -- "due_at" is null while there is nothing to deliver. "sealed" holds the URL and the credentials.
    ${tenantTable(
      'destinations',
      `id ${id},
       name text not null,
       sealed text not null,
       active boolean not null,
       event_types text[] not null,
       namespace_path text,
       position bigint not null,
       failures int not null default 0,
       last_error text,
       last_delivered_at timestamptz(3),
       due_at timestamptz(3),
       taken_until timestamptz not null default '-infinity',
       created_at ${NOW},
       primary key (organization_id, id),
       constraint destinations_name unique (organization_id, name)`,
    )}
    create index on destinations (due_at) where active;

    create function take_due_destinations(most int, lease interval)
    returns table (organization_id bigint, id bigint) language sql ${CROSSING} as $$
      update destinations set taken_until = now() + lease
      where id = any (array(
        select id from destinations where active and due_at <= now() and taken_until <= now()
        order by due_at limit most for update skip locked))
      returning organization_id, id
    $$;`,
};
