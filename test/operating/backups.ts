import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import type { Service } from '@canopy/contracts';
import { databaseVariable } from '@canopy/runtime';
import { judge } from '../drill/verdict';
import { Workload } from '../drill/workload';
import { ok } from '../support/client';
import { runCanopy, succeed } from '../support/command';
import { createGroup, createOrganization, createProject } from '../support/fixtures';
import { answersAt, pathsTo } from '../support/furniture';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import type { Subject } from './subject';

const SOME_KEY = 'k'.repeat(64);

/** These tell of the whole installation, in which the workload goes on. */
const MOVING = /^\/api\/v4\/(admin\/(cells|adoption)|organizations|audit_events.*)$/;

/** What a deployment that knows of the first cell alone would set. */
function variablesOfFirstCell(stack: Stack) {
  const bus = stack.natsUrl('audit', 'cell-1');
  const databases = stack.runtime.databases.flatMap(({ service, cell, url, admin_url }) => [
    [databaseVariable(service as Service, 'service', cell), url],
    [databaseVariable(service as Service, 'owner', cell), admin_url],
  ]);
  return {
    ...Object.fromEntries(databases),
    CANOPY_CLUSTER_NATS_URL: bus,
    CANOPY_CELL_NATS_URLS: `cell-1=${bus}`,
    CANOPY_AUDIT_KEY: SOME_KEY,
  };
}

async function askWrongly(stack: Stack, file: string) {
  const ofFolder = ['backup', file, '--data-dir', stack.dataDir];
  const rename = (from: string, to: string) =>
    stack.sql(
      { service: 'audit', cell: 'cell-1' },
      'update knex_migrations set name = $2 where name = $1',
      [from, to],
    );
  const refusals = [
    await runCanopy(ofFolder, { CANOPY_AUDIT_KEY: SOME_KEY }),
    await runCanopy(['backup', file], variablesOfFirstCell(stack)),
  ];
  await rename('backlog-001', 'not-yet');
  return [...refusals, await runCanopy(ofFolder).finally(() => rename('not-yet', 'backlog-001'))];
}

/** The write is stuck on a lock until the backup has waited for it once, and given way. */
async function backUpDuringAWrite(stack: Stack, group, file: string) {
  const blocker = await stack.connect({ service: 'namespace', cell: 'cell-2' });
  const isWaitedFor = async (lock: string) =>
    (
      await blocker.query(
        `select from pg_locks where locktype = 'advisory' and not granted and ${lock}
         and database = (select oid from pg_database where datname = current_database())`,
      )
    ).rowCount > 0;
  const GATE = `classid = 3 and objsubid = 2 and mode = 'ExclusiveLock'`;
  await blocker.query('select pg_advisory_lock($1::bigint)', [group.organization_id]);
  const write = stack.root.put(`groups/${group.id}/settings/default_branch`, { value: 'late' });
  await eventually(() => isWaitedFor(`objsubid = 1 and objid = ${group.organization_id}`));

  const backingUp = succeed(['backup', file, '--data-dir', stack.dataDir]);
  try {
    await eventually(() => isWaitedFor(GATE));
    await eventually(async () => !(await isWaitedFor(GATE)));
  } finally {
    await blocker.end();
  }
  await write;
  return backingUp;
}

export function backups(subject: Subject) {
  const restored = new Stack([], {
    CANOPY_EXTERNAL_URL: 'https://canopy.example.com',
    CANOPY_ROOT_TOKEN: '',
  });
  const file = join(restored.dataDir, '..', 'canopy.backup');
  let paths: string[], answers, refusals, said: string, acknowledged: Workload;

  beforeAll(async () => {
    const { stack, furniture } = subject;
    const workload = await new Workload(stack).prepare();
    const idle = await createGroup(
      stack.root,
      await createOrganization(stack.root, { cell: 'cell-2' }),
    );
    await stack.audited();
    paths = (await pathsTo(stack, furniture)).filter((path) => !MOVING.test(path));
    answers = await answersAt(stack, furniture, paths);

    refusals = await askWrongly(stack, `${file}.refused`);

    // The log falls behind, so the latest events are in the stream and nowhere else.
    const cell = await stack.cellOf(workload.organization);
    await stack.whileFrozen(
      'audit',
      async () => {
        workload.run({ readsAudit: false });
        await eventually(() => workload.stories.length > 6);
        acknowledged = workload.soFar();
        said = await backUpDuringAWrite(stack, idle, file).finally(() => workload.stop());
      },
      cell,
    );
    await stack.stop();
  });
  afterAll(() => restored.destroy());

  test('is not taken with another audit key, a cell left out, or an earlier release running', () => {
    expect(refusals).toMatchObject(
      [/CANOPY_AUDIT_KEY differs/, /lacks cell-2/, /An earlier release is using cell-1\/audit/].map(
        (cause) => ({
          status: 78,
          stderr: expect.stringMatching(cause),
        }),
      ),
    );
    expect(existsSync(`${file}.refused`)).toBe(false);
  });

  test('waits for a write that is under way, so that all databases show one moment', () => {
    expect(said).toMatch(/Waiting, because a long transaction is under way.*Wrote/s);
  });

  test('that is damaged, foreign or from a newer release is refused, and leaves nothing', async () => {
    const bytes = readFileSync(file);
    const newer = gzipSync(
      Buffer.from(
        gunzipSync(bytes).toString('latin1').replace('"backlog-001"', '"backlog-999"'),
        'latin1',
      ),
    );
    for (const [content, cause] of [
      [bytes.subarray(0, bytes.length - 200), /is damaged/],
      ['name,email\n', /is not a Canopy backup/],
      [newer, /newer release/],
    ] as const) {
      writeFileSync(`${file}.bad`, content);
      expect(
        await runCanopy(['restore', `${file}.bad`, '--data-dir', restored.dataDir]),
      ).toMatchObject({ status: 78, stderr: expect.stringMatching(cause) });
    }
    expect(existsSync(restored.dataDir)).toBe(false);
  });

  test('is private, and is never restored over an installation', async () => {
    const { dataDir } = subject.stack;
    const before = readdirSync(dataDir);

    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect((await runCanopy(['restore', file, '--data-dir', dataDir])).stderr).toMatch(
      /is not empty/,
    );
    expect(readdirSync(dataDir)).toEqual(before);
  });

  test('restored into an empty folder, gives every answer that the original gave', async () => {
    await succeed(['restore', file, '--data-dir', restored.dataDir]);
    await restored.start();

    expect(Object.values(answers).filter(({ status }) => status === 200).length).toBeGreaterThan(
      150,
    );
    expect(
      answers[
        `owner /api/v4/organizations/${subject.furniture.ids.organizations}/audit_events/verification`
      ].body.valid,
    ).toBe(true);
    expect(await answersAt(restored, subject.furniture, paths)).toEqual(answers);
    expect(restored.output).not.toMatch(/Password/);
  });

  test('taken under load has every write acknowledged before it, each audited once, and takes new ones', async () => {
    await judge(restored, acknowledged);

    const { id } = await createProject(restored.root, subject.furniture.group);
    expect(id).toBeGreaterThan(subject.furniture.ids.projects);
    await ok(
      restored.root.post('users', {
        username: 'after',
        name: 'After',
        email: 'after@example.com',
        force_random_password: true,
      }),
    );
  });
}
