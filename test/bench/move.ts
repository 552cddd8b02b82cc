import { setTimeout as sleep } from 'node:timers/promises';
import { ok, question, type Response } from '../support/client';
import { createOrganization } from '../support/fixtures';
import { outcomeOf, startMove } from '../support/relocations';
import type { Stack } from '../support/stack';
import { Dataset, FULL_SIZE } from './dataset';
import { addEntries } from './export';
import { residentMegabytes } from './memory';
import { seed } from './seed';

const LOG_ENTRIES = Number(process.env.CANOPY_BENCH_LOG_ENTRIES ?? 200_000);

async function sizesOf(stack: Stack, service: string, cell: string | null) {
  const tables = await stack.sql(
    { service, cell },
    `
    select relname as name, n_live_tup::int as rows, (pg_total_relation_size(relid) / n_live_tup)::int as bytes
    from pg_stat_user_tables where n_live_tup >= 1000`,
  );
  return tables.map(({ name, rows, bytes }) => ({
    table: `${service}.${name}`,
    rows,
    'bytes a row': bytes,
  }));
}

/** Moves one large organization to the second cell and back, while it is read and written. */
export async function measureMove(stack: Stack) {
  console.log('Loading one organization:', { ...FULL_SIZE, auditEntries: LOG_ENTRIES });
  const dataset = new Dataset(FULL_SIZE, 1_000_000);
  const organization = await createOrganization(stack.root, { cell: 'cell-1' });
  await seed(stack, organization.id, dataset);
  await addEntries(stack, organization.id, LOG_ENTRIES);
  const services = ['identity', 'organization', 'namespace', 'audit'];
  console.table(
    (
      await Promise.all(
        services.map((service) =>
          sizesOf(stack, service, service === 'identity' ? null : 'cell-1'),
        ),
      )
    ).flat(),
  );

  const table = {};
  for (const cell of ['cell-2', 'cell-1']) {
    let isOver = false;
    const seen = {
      reads: 0,
      'failed reads': 0,
      writes: 0,
      'longest gap, ms': 0,
      'identity, MB': 0,
      'namespace, MB': 0,
    };
    let writtenAt = performance.now();
    const repeat = async (ask: () => Promise<Response>, note: (response: Response) => void) => {
      for (; !isOver; await sleep(50)) note(await ask());
    };
    const users = [
      repeat(
        () =>
          stack.root.post(
            '/access/v1/evaluation',
            question(
              { id: dataset.userIds[0] },
              'read_project',
              'project',
              dataset.random.pick(dataset.projects),
            ),
          ),
        ({ status }) => seen[status === 200 ? 'reads' : 'failed reads']++,
      ),
      repeat(
        () =>
          stack.root.put(`projects/${dataset.random.pick(dataset.projects).id}`, {
            description: String(performance.now()),
          }),
        ({ status }) => {
          if (status !== 200) return;
          seen.writes++;
          seen['longest gap, ms'] = Math.max(
            seen['longest gap, ms'],
            Math.round(performance.now() - writtenAt),
          );
          writtenAt = performance.now();
        },
      ),
    ];
    const sampling = setInterval(() => {
      for (const name of ['identity', 'namespace'])
        seen[`${name}, MB`] = Math.max(
          seen[`${name}, MB`],
          residentMegabytes(stack.pidOf(name, cell)),
        );
    }, 1_000);

    const started = await startMove(stack, organization, cell);
    const outcome = await outcomeOf(stack.root, started, 1_200_000).finally(() => (isOver = true));
    clearInterval(sampling);
    await Promise.all(users);
    const seconds = Math.round(
      (Date.parse(outcome.finished_at) - Date.parse(outcome.created_at)) / 1_000,
    );
    table[`To ${cell}`] = {
      state: outcome.error ?? outcome.state,
      rows: outcome.progress.rows_copied,
      seconds,
      'paused, ms': outcome.paused_ms,
      ...seen,
    };
    if (outcome.state !== 'succeeded' || seen['failed reads'] > 0) process.exitCode = 1;
  }
  console.table(table);
  console.log('It has', await ok(stack.root.get(`organizations/${organization.id}/statistics`)));
}
