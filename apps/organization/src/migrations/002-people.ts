import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

export const people: Migration = {
  name: '002-people',
  up: ({ id }) => `
    alter table users
      add banned_by text check (banned_by in ('owner', 'administrator')),
      add banned_at timestamptz(3),
      add profile jsonb not null default '{}';

    ${tenantTable(
      'profile_avatars',
      `id bigint not null,
       png bytea not null,
       primary key (organization_id, id),
       foreign key (organization_id, id) references users on delete cascade`,
    )}

    -- "confirmed_at" is when its record was last seen. "due_at" is when the sweep next looks at it.
    ${tenantTable(
      'domains',
      `id ${id},
       domain text not null,
       code text not null,
       verified_at timestamptz(3),
       confirmed_at timestamptz(3),
       due_at timestamptz(3) not null,
       created_at ${NOW},
       primary key (organization_id, id),
       unique (organization_id, domain),
       foreign key (organization_id) references organizations on delete cascade`,
    )}
    create index on domains (due_at);

    create function organizations_with_domains_due() returns setof bigint
    language sql stable ${CROSSING} as $$
      select distinct organization_id from domains where due_at <= now()
    $$;`,
};
