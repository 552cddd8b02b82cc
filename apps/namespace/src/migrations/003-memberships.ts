import { CROSSING, NOW, tenantTable, type Migration } from '@canopy/database';

const JOINS_NODE_AND_PERSON = `
  primary key (organization_id, node_id, user_id),
  foreign key (organization_id, node_id) references nodes on delete cascade,
  foreign key (organization_id, user_id) references people on delete cascade`;

export const memberships: Migration = {
  name: '003-memberships',
  up: ({ id }) => `
    ${tenantTable(
      'members',
      `id ${id},
       node_id bigint not null,
       user_id bigint not null,
       access_level int not null,
       expires_at date,
       created_by bigint,
       created_at ${NOW},
       updated_at ${NOW},
       ${JOINS_NODE_AND_PERSON}`,
    )}
    create index on members (organization_id, user_id, node_id);
    create index on members (expires_at) where expires_at is not null;
    create index on members (created_by);

    ${tenantTable(
      'access_requests',
      `node_id bigint not null,
       user_id bigint not null,
       requested_at ${NOW},
       ${JOINS_NODE_AND_PERSON}`,
    )}
    create index on access_requests (organization_id, user_id);

    -- The group or project "node_id" is shared with the invited group "group_id".
    ${tenantTable(
      'shares',
      `id ${id},
       node_id bigint not null,
       kind text not null check (kind in ('group', 'project')),
       group_id bigint not null,
       access_level int not null,
       expires_at date,
       created_at ${NOW},
       primary key (organization_id, node_id, group_id),
       foreign key (organization_id, node_id) references nodes on delete cascade,
       foreign key (organization_id, group_id) references nodes on delete cascade`,
    )}
    create index on shares (organization_id, group_id);
    create index on shares (expires_at) where expires_at is not null;

    create function organizations_due_for_sweep(retention_days int) returns setof bigint
    language sql stable ${CROSSING} as $$
      select organization_id from members where expires_at <= current_date
      union select organization_id from shares where expires_at <= current_date
      union select organization_id from nodes
        where marked_for_deletion_at < now() - retention_days * interval '1 day'
    $$;

    create function organizations_authored_in(author_id bigint) returns setof bigint
    language sql stable ${CROSSING} as $$
      select organization_id from nodes where creator_id = author_id
      union select organization_id from members where created_by = author_id
    $$;`,
};
