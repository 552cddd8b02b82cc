import { NOW, tenantTable, type Migration } from '@canopy/database';

export const groupLinks: Migration = {
  name: '020-group-links',
  up: ({ id }) => `
    alter table people add column deactivated boolean not null default false;

    ${tenantTable(
      'group_links',
      `id ${id},
      node_id bigint not null,
      name text collate "C" not null,
      access_level integer not null,
      primary key (organization_id, node_id, name),
      foreign key (organization_id, node_id) references nodes on delete cascade`,
    )}
    create index on group_links (organization_id, name);

    ${tenantTable(
      'linked_members',
      `node_id bigint not null,
      user_id bigint not null,
      primary key (organization_id, node_id, user_id),
      foreign key (organization_id, node_id) references nodes on delete cascade,
      foreign key (organization_id, node_id, user_id) references members on delete cascade`,
    )}
    create index on linked_members (organization_id, user_id);

    ${tenantTable(
      'directory_groups',
      `user_id bigint not null,
      names text[] collate "C" not null,
      version integer not null,
      primary key (organization_id, user_id),
      foreign key (organization_id, user_id) references people on delete cascade`,
    )}

    ${tenantTable(
      'requirements',
      `key text not null,
      since ${NOW},
      primary key (organization_id, key),
      foreign key (organization_id) references organizations on delete cascade`,
    )}
    select guard_tables();`,
};
