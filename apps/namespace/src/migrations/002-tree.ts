import { CROSSING, NAME, NOW, tenantTable, type Migration } from '@canopy/database';

const BELONGS_TO_NODE = 'foreign key (organization_id, node_id) references nodes on delete cascade';

export const tree: Migration = {
  name: '002-tree',
  up: ({ id }) => `
    -- Ancestry is stored twice. "lineage" is the ids from the top down to the node, for looking up.
    -- "trail" is the same as text, such as '1.5.9.', for looking down: under row-level security a
    -- range of text can use an index, where array operators cannot. The range's end is a column
    -- because an expression in a join would not be allowed into the index either.
    ${tenantTable(
      'nodes',
      `id ${id},
       kind text not null check (kind in ('group', 'project', 'personal')),
       parent_id bigint,
       holder_id bigint,
       lineage bigint[] not null,
       trail text collate "C" not null,
       trail_end text collate "C" not null generated always as (trail || '~') stored,
       name ${NAME},
       path ${NAME},
       full_name text not null,
       full_path text not null,
       full_path_key text collate "C" not null generated always as (lower(full_path collate "C")) stored,
       path_ticket uuid,
       description text,
       visibility text not null check (visibility in ('private', 'internal', 'public')),
       archived boolean not null default false,
       marked_for_deletion_at timestamptz(3),
       avatar text,
       topics text[] not null default '{}',
       features jsonb not null default '{}',
       attributes jsonb not null default '{}',
       search text not null,
       creator_id bigint,
       created_at ${NOW},
       updated_at ${NOW},
       primary key (organization_id, id),
       constraint nodes_full_path unique (full_path_key),
       constraint nodes_sibling_name unique (organization_id, parent_id, kind, name),
       foreign key (organization_id) references organizations on delete cascade,
       foreign key (organization_id, parent_id) references nodes on delete cascade,
       foreign key (organization_id, holder_id) references people on delete cascade,
       check ((kind = 'personal') = (holder_id is not null)),
       check (kind <> 'project' or parent_id is not null)`,
    )}
    create unique index on nodes (id);
    create unique index on nodes (organization_id, holder_id) where holder_id is not null;
    create index on nodes (organization_id, kind, trail);
    create index on nodes (organization_id, kind, name, id);
    create index on nodes (organization_id, kind, created_at, id);
    create index on nodes (organization_id, id) where archived or marked_for_deletion_at is not null;
    create index on nodes (marked_for_deletion_at) where marked_for_deletion_at is not null;
    create index on nodes (creator_id);

    ${tenantTable(
      'redirects',
      `path_key text collate "C" not null,
       node_id bigint not null,
       primary key (organization_id, path_key),
       ${BELONGS_TO_NODE}`,
    )}
    create index on redirects (path_key);
    create index on redirects (organization_id, node_id);

    -- '0' is the character after '/'.
    create function forget_redirects(top_level_key text) returns void language sql ${CROSSING} as $$
      delete from redirects
      where path_key = top_level_key or (path_key > top_level_key || '/' and path_key < top_level_key || '0')
    $$;

    ${tenantTable(
      'avatars',
      `id bigint not null,
       png bytea not null,
       primary key (organization_id, id),
       foreign key (organization_id, id) references nodes on delete cascade`,
    )}

    -- With no node, the value is the organization's.
    ${tenantTable(
      'settings',
      `node_id bigint,
       key text not null,
       value jsonb not null,
       locked boolean not null,
       unique nulls not distinct (organization_id, node_id, key),
       foreign key (organization_id) references organizations on delete cascade,
       ${BELONGS_TO_NODE}`,
    )}`,
};
