import { NAME, tenantTable, type Migration } from '@canopy/database';

/** What other services own, kept here so that a decision takes one hop. */
export const copies: Migration = {
  name: '001-copies',
  up: () => `
    ${tenantTable(
      'organizations',
      `name text not null,
       path text not null,
       path_key text collate "C" not null generated always as (lower(path collate "C")) stored,
       visibility text not null,
       deleted boolean not null,
       version int not null,
       updated_at timestamptz(3) not null,
       primary key (organization_id)`,
    )}
    create index on organizations (path_key);

    -- A row has two halves, each with its own version: the account, and its standing here.
    -- With no role, the person is not a User, and their memberships grant nothing.
    ${tenantTable(
      'people',
      `id bigint not null,
       username ${NAME},
       username_key text collate "C" not null generated always as (lower(username collate "C")) stored,
       name ${NAME},
       state text not null,
       admin boolean not null,
       external boolean not null,
       can_create_group boolean not null,
       projects_limit int not null,
       avatar text,
       public_email text,
       home_organization_id bigint,
       enterprise_organization_id bigint,
       email_domain text,
       search text not null,
       account_version int not null,
       role text,
       banned boolean not null default false,
       banned_at timestamptz(3),
       departed_at timestamptz(3),
       profile jsonb not null default '{}',
       profile_search text not null default '',
       departures int not null default 0,
       user_version int not null default 0,
       joined_at timestamptz(3),
       primary key (organization_id, id),
       foreign key (organization_id) references organizations on delete cascade`,
    )}
    create index on people (organization_id, username_key);
    create index on people (organization_id, name, id);

    -- Keeps the tree ready for a change that the organization service is in the middle of.
    ${tenantTable(
      'holds',
      `ticket uuid not null,
       departing_user_id bigint,
       visibility text,
       primary key (organization_id, ticket),
       foreign key (organization_id) references organizations on delete cascade`,
    )}`,
};
