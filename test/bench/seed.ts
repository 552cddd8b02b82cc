import type { Installation } from '../support/installation';
import type { Dataset } from './dataset';

const USERS = 'json_to_recordset($1) as u (id bigint, name text)';

const usersOf = ({ userIds }: Dataset) => userIds.map((id) => ({ id, name: `user-${id}` }));

/** Writes the dataset straight into the services' tables, which takes seconds where the API takes minutes. */
export async function seed(canopy: Installation, organizationId: number, dataset: Dataset) {
  const cell = await canopy.cellOf({ id: organizationId });
  const run = (service: string, text: string, rows: unknown) =>
    canopy.sql(
      { service, cell: service === 'identity' ? null : cell },
      text.replaceAll(':org', String(organizationId)),
      [JSON.stringify(rows)],
    );
  const users = usersOf(dataset);

  await run(
    'identity',
    `with created as (
       insert into accounts (id, username, name, email, can_create_group, projects_limit, search, home_organization_id, path_ticket)
       select id, name, name, name || '@example.com', true, 0, name, :org, gen_random_uuid() from ${USERS} returning id)
     insert into links select id, :org, '${cell}', 'default', 1 from created`,
    users,
  );
  await run(
    'organization',
    `insert into users (organization_id, user_id, role) select :org, id, 'default' from ${USERS}`,
    users,
  );
  await seedNamespace((text, rows) => run('namespace', text, rows), dataset);
  await canopy.sql({ service: 'namespace', cell }, 'vacuum analyze');
}

/** `run` puts the organization's id in place of `:org`, and sends the rows as JSON. */
export async function seedNamespace(
  run: (text: string, rows: unknown) => Promise<unknown>,
  dataset: Dataset,
) {
  const users = usersOf(dataset);
  await run(
    `insert into people (organization_id, id, username, name, state, admin, external, can_create_group, projects_limit,
       home_organization_id, search, account_version, role, user_version, joined_at)
     select :org, id, name, name, 'active', false, false, true, 0, :org, name, 1, 'default', 1, now() from ${USERS}`,
    users,
  );

  const nodes = [...dataset.groups, ...dataset.projects];
  await run(
    `insert into nodes (organization_id, id, kind, parent_id, lineage, trail, name, path, full_name, full_path, visibility, search)
     select :org, id, kind, lineage[cardinality(lineage) - 1], lineage, array_to_string(lineage, '.') || '.', path, path,
       replace("fullPath", '/', ' / '), "fullPath", 'private', path
     from json_to_recordset($1) as n (id bigint, kind text, path text, "fullPath" text, lineage bigint[])`,
    nodes.map(({ id, kind, path, fullPath, lineage }) => ({
      id,
      kind,
      path,
      fullPath,
      lineage: lineage.map((each) => each.id),
    })),
  );
  await run(
    `insert into members (organization_id, node_id, user_id, access_level)
     select :org, * from json_to_recordset($1) as m (node bigint, person bigint, level int)`,
    nodes.flatMap((node) =>
      [...node.members].map(([person, level]) => ({ node: node.id, person, level })),
    ),
  );
  await run(
    `insert into shares (organization_id, node_id, kind, group_id, access_level)
     select :org, * from json_to_recordset($1) as s (node bigint, kind text, invited bigint, level int)`,
    nodes.flatMap((node) =>
      [...node.shares].map(([invited, level]) => ({
        node: node.id,
        kind: node.kind,
        invited: invited.id,
        level,
      })),
    ),
  );
}

/** Accounts that are in no organization yet. */
export async function seedAccounts(canopy: Installation, firstId: number, count: number) {
  await canopy.sql(
    { service: 'identity' },
    `insert into accounts (id, username, name, email, can_create_group, projects_limit, search, home_organization_id, path_ticket)
     select id, name, name, name || '@example.com', true, 0, name, 1, gen_random_uuid()
     from (select id, 'user-' || id as name from generate_series(${firstId}, ${firstId + count - 1}) id) as named`,
  );
  return Array.from({ length: count }, (_, at) => firstId + at);
}

/** Each has one User, who is a Developer of its one group, and five projects. They are modelled on an organization that has that User. */
export async function seedSmallOrganizations(
  canopy: Installation,
  modelId: number,
  userId: number,
  count: number,
) {
  const each = `(select 100000 + n as org, 'firm-' || n as label, 5000000 + 10 * n as top from generate_series(1, ${count}) n) as small`;
  await canopy.sql(
    { service: 'identity' },
    `insert into organizations select (jsonb_populate_record(o, jsonb_build_object('id', org, 'name', label, 'path', label, 'search', label))).*
       from organizations o, ${each} where id = ${modelId};
     insert into links select ${userId}, org, 'cell-1', 'default', 1 from ${each}; analyze`,
  );
  await canopy.sql(
    { service: 'organization' },
    `insert into organizations (organization_id, name, path) select org, label, label from ${each};
     insert into users (organization_id, user_id, role) select org, ${userId}, 'default' from ${each}; analyze`,
  );
  const person =
    'id, username, name, state, admin, external, can_create_group, projects_limit, search, account_version, role, joined_at';
  await canopy.sql(
    { service: 'namespace' },
    `insert into organizations (organization_id, name, path, visibility, deleted, version, updated_at)
       select org, label, label, 'private', false, 1, now() from ${each};
     insert into people (organization_id, ${person}) select org, ${person} from people, ${each} where organization_id = ${modelId} and id = ${userId};
     insert into nodes (organization_id, id, kind, lineage, trail, name, path, full_name, full_path, visibility, search)
       select org, top, 'group', array[top], top || '.', label, label, label, label, 'private', label from ${each};
     insert into nodes (organization_id, id, kind, parent_id, lineage, trail, name, path, full_name, full_path, visibility, search)
       select org, top + p, 'project', top, array[top, top + p], top || '.' || top + p || '.', 'p' || p, 'p' || p, label || ' / p' || p, label || '/p' || p, 'private', 'p' || p
       from ${each}, generate_series(1, 5) p;
     insert into members (organization_id, node_id, user_id, access_level) select org, top, ${userId}, 30 from ${each}; analyze`,
  );
}
