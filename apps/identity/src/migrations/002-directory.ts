import { NAME, type Migration } from '@canopy/database';

export const directory: Migration = {
  name: '002-directory',
  up: () => `
    -- A path is held for as long as it has a ticket. One holder can have several, when a rename
    -- returns to a path whose release is still on its way.
    create table paths (
      space text not null check (space in ('namespace', 'organization')),
      key text collate "C" not null,
      holder_type text not null check (holder_type in ('user', 'group', 'organization')),
      holder_id bigint not null,
      organization_id bigint,
      tickets uuid[] not null,
      primary key (space, key)
    );
    create index on paths using gin (tickets) with (fastupdate = off);
    create index on paths (organization_id) where organization_id is not null;

    -- Id 1 is the default organization's.
    create sequence organization_ids start with 2;

    -- A copy, from which organizations are listed without asking every cell.
    create table organizations (
      id bigint primary key,
      cell text not null,
      name ${NAME},
      path ${NAME},
      description text not null,
      visibility text not null,
      avatar text,
      search text not null,
      version int not null,
      created_at timestamptz(3) not null,
      updated_at timestamptz(3) not null,
      deleted_at timestamptz(3)
    );
    create index on organizations (name, id) where visibility = 'public';

    -- Where each account has been copied to. The role is null unless it is a User there now.
    create table links (
      user_id bigint not null references accounts,
      organization_id bigint not null,
      cell text not null,
      role text,
      version int not null,
      primary key (user_id, organization_id)
    );
    create index on links (organization_id);`,
};
