import { createOrganization } from '../support/fixtures';
import { ROOT_TOKEN } from '../support/installation';
import type { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import { residentMegabytes } from './memory';

const ROWS = 1_000_000;
const SAMPLE_EVERY = 100_000;

/** Fills an organization's log with copies of its first entry. With `firstProjectId`, each is about one project from there on, and in the feed. */
export async function addEntries(stack: Stack, id: number, count: number, firstProjectId?: number) {
  await eventually(
    async () => (await stack.root.all(`organizations/${id}/audit_events`)).length >= 2,
  );
  const about = firstProjectId
    ? `'Project', ${firstProjectId} + n - 1, 'Someone created a project'`
    : 'entity_type, entity_id, null';
  const database = { service: 'audit', cell: await stack.cellOf({ id }) };
  await stack.sql(
    database,
    `insert into audit_events (organization_id, position, previous_id, hash, event_id, event_type, entity_type,
       entity_id, sentence, author_id, data, created_at)
     select organization_id, 100 + n, 0, hash, gen_random_uuid(), event_type, ${about},
       author_id, data, created_at + n * interval '1 ms'
     from audit_events, generate_series(1, ${count}) n where organization_id = ${id} and position = 1`,
  );
  await stack.sql(database, 'analyze audit_events');
}

/** Downloads a long log, and samples memory on the way. */
export async function measureExport(stack: Stack) {
  const { id } = await createOrganization(stack.root);
  const log = `organizations/${id}/audit_events`;
  const database = { service: 'audit' };
  console.log(`Adding ${ROWS} entries.`);
  await addEntries(stack, id, ROWS);
  const [{ count }] = await stack.sql(
    database,
    `select count(*) from audit_events where organization_id = ${id}`,
  );

  const started = performance.now();
  const response = await fetch(`${stack.url}/api/v4/${log}/export`, {
    headers: { 'private-token': ROOT_TOKEN },
  });
  const samples = [];
  let rows = -1;
  for await (const chunk of response.body) {
    for (let at = chunk.indexOf(10); at !== -1; at = chunk.indexOf(10, at + 1)) rows++;
    if (rows < samples.length * SAMPLE_EVERY) continue;
    samples.push({
      rows,
      seconds: Math.round((performance.now() - started) / 1_000),
      'gateway MB': residentMegabytes(stack.pidOf('gateway')),
      'audit MB': residentMegabytes(stack.pidOf('audit')),
    });
  }
  console.table(samples);
  console.log(`${rows} of ${count} entries arrived.`);
  if (rows !== Number(count)) process.exitCode = 1;
}
