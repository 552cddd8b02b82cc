import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

export const organizations: Migration = {
  name: '001-organizations',
  up: () => `
    ${tenantTable(
      'organizations',
      `name text not null,
       path text not null,
       path_ticket uuid,
       description text not null default '',
       visibility text not null default 'private' check (visibility in ('private', 'internal', 'public')),
       avatar text,
       version int not null default 1,
       created_at ${NOW},
       updated_at ${NOW},
       deleted_at timestamptz(3),
       purging boolean not null default false,
       primary key (organization_id)`,
    )}
    create index on organizations (deleted_at) where deleted_at is not null;

    create function organizations_due_for_purge(retention_days int) returns setof bigint
    language sql stable ${CROSSING} as $$
      select organization_id from organizations
      where deleted_at < now() - retention_days * interval '1 day' and not purging
    $$;

    ${tenantTable(
      'avatars',
      `id bigint not null,
       png bytea not null,
       primary key (organization_id, id),
       foreign key (organization_id) references organizations on delete cascade`,
    )}

    -- Someone who has left keeps their row, with no role, so that its version keeps counting.
    ${tenantTable(
      'users',
      `user_id bigint not null,
       role text check (role in ('default', 'owner')),
       departures int not null default 0,
       version int not null default 1,
       primary key (organization_id, user_id),
       foreign key (organization_id) references organizations on delete cascade`,
    )}
    create index on users (organization_id) where role = 'owner';

    -- Accounts whose deletion has been agreed to. They no longer count as Owners.
    ${tenantTable(
      'account_deletions',
      `ticket uuid not null,
       user_id bigint not null,
       primary key (organization_id, ticket),
       foreign key (organization_id) references organizations on delete cascade`,
    )}`,
};
