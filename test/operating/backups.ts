import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { judge } from '../drill/verdict';
import { Workload } from '../drill/workload';
import { ok } from '../support/client';
import { runCanopy, succeed } from '../support/command';
import { createProject } from '../support/fixtures';
import { answersAt, pathsTo } from '../support/furniture';
import { Stack } from '../support/stack';
import { eventually } from '../support/wait';
import type { Subject } from './subject';

/** These tell of the whole installation, in which the workload goes on. */
const MOVING = /^\/api\/v4\/(admin\/(cells|adoption)|organizations|audit_events.*)$/;

export function backups(subject: Subject) {
  const restored = new Stack([], {
    CANOPY_EXTERNAL_URL: 'https://canopy.example.com',
    CANOPY_ROOT_TOKEN: '',
  });
  const file = join(restored.dataDir, '..', 'canopy.backup');
  let paths: string[], answers, acknowledged: Workload;

  beforeAll(async () => {
    const { stack, furniture } = subject;
    const workload = await new Workload(stack).prepare();
    await stack.audited();
    paths = (await pathsTo(stack, furniture)).filter((path) => !MOVING.test(path));
    answers = await answersAt(stack, furniture, paths);

    // The log falls behind, so the latest events are in the stream and nowhere else.
    const cell = await stack.cellOf(workload.organization);
    await stack.whileFrozen(
      'audit',
      async () => {
        workload.run({ readsAudit: false });
        await eventually(() => workload.stories.length > 6);
        acknowledged = workload.soFar();
        await succeed(['backup', file, '--data-dir', stack.dataDir]).finally(() => workload.stop());
      },
      cell,
    );
    await stack.stop();
  });
  afterAll(() => restored.destroy());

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
