/*
 * A small example of a service built on Canopy. It keeps its own table of each organization's
 * projects from Canopy's events, and asks Canopy for permission before it shows a project.
 * docs/integrate/client.md says how to run it.
 */
import { createServer, type IncomingMessage } from 'node:http';
import { Canopy } from 'canopy-orgs/client';
import { ProjectTable } from './table';

const {
  CANOPY_URL = '',
  CANOPY_TOKEN = '',
  CANOPY_EVENTS = '',
  PORT = '3000',
  TABLE = 'projects.json',
} = process.env;

const canopy = new Canopy({
  url: CANOPY_URL,
  token: CANOPY_TOKEN,
  events: CANOPY_EVENTS.split(','),
});
const table = new ProjectTable(TABLE);

async function loadEverything(): Promise<void> {
  const projects = [];

  const query = {
    all_available: true,
    pagination: 'keyset',
    order_by: 'id',
    per_page: 100,
  } as const;
  for await (const { id } of canopy.all(
    canopy.rest.GET('/api/v4/organizations', { params: { query } }),
  )) {
    const params = {
      path: { id },
      query: { pagination: 'keyset', order_by: 'id', per_page: 100, simple: true },
    } as const;
    for await (const project of canopy.all(
      canopy.rest.GET('/api/v4/organizations/{id}/projects', { params }),
    )) {
      projects.push({ id: project.id, organizationId: id, path: project.path_with_namespace });
    }
  }
  table.replace(projects);
}

/**
 * Serves one HTTP request. A real service would authenticate its caller, but this example trusts
 * the `X-User` header.
 */
async function answer({
  url = '',
  headers,
}: IncomingMessage): Promise<[status: number, body: unknown]> {
  const user = headers['x-user']?.toString() ?? null;
  const [, collection, id] = /^\/(organizations|projects)\/(\d+)/.exec(url) ?? [];
  const candidates = table
    .rows()
    .filter((row) => (collection === 'projects' ? row.id : row.organizationId) === Number(id));

  // The client batches these permission checks, so they do not cost one request each.
  const allowed = await Promise.all(
    candidates.map((row) => canopy.can(user, 'read_project', { type: 'project', id: row.id })),
  );
  const visible = candidates.filter((_, at) => allowed[at]);
  if (collection === 'organizations') return [200, visible];
  return visible[0] ? [200, visible[0]] : [404, { message: 'Not found' }];
}

async function main(): Promise<void> {
  const subscription = await canopy.subscribe(
    {
      name: 'project-index',
      types: ['project.*', 'organization.purged', 'organization.restored'],
      snapshot: loadEverything,
    },
    async (event) => {
      // Reload everything, because a snapshot taken while the organization was deleted could not
      // see its projects.
      if (event.type === 'canopy.organization.restored.v1') return loadEverything();
      if (event.type === 'canopy.organization.purged.v1')
        return table.remove((row) => row.organizationId === event.data.organization_id);
      // Each event carries the project's whole state, so handling it twice does no harm.
      const { after, entity, organization_id: organizationId } = event.data;
      if (after && organizationId)
        table.put({ id: after.id, organizationId, path: after.full_path });
      // Match the organization too, because a transferred project's arrival in one organization can
      // be received before its departure from the other.
      else table.remove((row) => row.id === entity.id && row.organizationId === organizationId);
    },
  );

  const server = createServer((request, response) => {
    void answer(request)
      .catch((): [number, unknown] => [503, { message: 'Canopy cannot be asked just now' }])
      .then(([status, body]) =>
        response
          .writeHead(status, { 'content-type': 'application/json' })
          .end(JSON.stringify(body)),
      );
  });
  server.listen(Number(PORT), '127.0.0.1', () =>
    console.log(`Listening on http://127.0.0.1:${PORT}`),
  );
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.once(signal, () => void subscription.close().then(() => process.exit()));
}

void main();
