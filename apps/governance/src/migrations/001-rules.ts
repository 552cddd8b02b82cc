import { NAME, NOW, tenantTable, type Migration } from '@canopy/database';

/** Throughout, a null `node_id` is the organization. */
export const rules: Migration = {
  name: '001-rules',
  up: ({ id }) => `
    -- A row for each level that has been written to, which its writers lock. 0 is the organization.
    ${tenantTable(
      'presences',
      `id bigint not null,
       state text not null default 'here' check (state in ('here', 'arriving', 'gone')),
       since ${NOW},
       primary key (organization_id, id)`,
    )}
    create index on presences (organization_id, state, since) where state <> 'here';

    ${tenantTable(
      'approval_rules',
      `id ${id},
       node_id bigint,
       name ${NAME},
       approvals_required int not null,
       user_ids bigint[] not null,
       group_ids bigint[] not null,
       branches text[] not null,
       protected_only boolean not null,
       primary key (organization_id, id)`,
    )}
    create index on approval_rules (organization_id, node_id);

    ${tenantTable(
      'approval_settings',
      `id ${id},
       node_id bigint,
       key text not null,
       value boolean not null,
       primary key (organization_id, id),
       unique nulls not distinct (organization_id, node_id, key)`,
    )}

    -- "policies" is the text as it was understood, with names turned into ids.
    ${tenantTable(
      'policy_files',
      `id ${id},
       node_id bigint,
       content text not null,
       policies jsonb not null,
       warnings jsonb not null,
       group_ids bigint[] not null,
       framework_ids bigint[] not null,
       updated_at ${NOW},
       primary key (organization_id, id),
       unique nulls not distinct (organization_id, node_id)`,
    )}

    ${tenantTable(
      'frameworks',
      `id ${id},
       name ${NAME},
       description text not null,
       color text not null,
       requirements jsonb not null,
       primary key (organization_id, id)`,
    )}

    -- A project carries the framework that was the default when it was created, until it has a row
    -- in project_frameworks. So creating a project needs nothing of this service.
    ${tenantTable(
      'default_periods',
      `id ${id},
       framework_id bigint not null,
       since ${NOW},
       until timestamptz(3),
       primary key (organization_id, id),
       foreign key (organization_id, framework_id) references frameworks on delete cascade`,
    )}

    ${tenantTable(
      'project_frameworks',
      `node_id bigint not null,
       framework_ids bigint[] not null,
       primary key (organization_id, node_id)`,
    )}

    ${tenantTable(
      'agents',
      `id ${id},
       node_id bigint not null,
       name text not null,
       config text not null default '',
       warnings jsonb not null default '[]',
       created_by bigint not null,
       created_at ${NOW},
       primary key (organization_id, id),
       unique (organization_id, node_id, name)`,
    )}
    create index on agents (created_by);

    -- "node_id" is the agent's project, and "target_id" what is granted to: 0 for the organization.
    ${tenantTable(
      'agent_grants',
      `node_id bigint not null,
       agent_id bigint not null,
       access text not null check (access in ('ci', 'user')),
       target_id bigint not null,
       terms jsonb not null,
       primary key (organization_id, agent_id, access, target_id),
       foreign key (organization_id, agent_id) references agents on delete cascade`,
    )}
    create index on agent_grants (organization_id, target_id);
    create index on agent_grants (organization_id, node_id);
    select guard_tables();`,
};
