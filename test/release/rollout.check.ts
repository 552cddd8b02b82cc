import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { recovery } from '../drill/faults';
import { judge } from '../drill/verdict';
import { Workload } from '../drill/workload';
import { OwnInstallation } from '../servers/own-installation';
import { ok } from '../support/client';
import { buildCommit } from '../support/earlier-commit';
import { createOrganization } from '../support/fixtures';
import { answersAt, furnish, pathsTo } from '../support/furniture';
import { CLI } from '../support/stack';
import { eventually } from '../support/wait';

const PREVIOUS_RELEASE = '973378d';

test('an upgrade from the previous release, as the manual gives it, fails no request', async () => {
  const program = buildCommit(PREVIOUS_RELEASE);
  const own = new OwnInstallation({
    program,
    natsFiles: join(dirname(program), '../../../deploy/nats'),
  });
  let workload: Workload;
  try {
    await own.start();
    const furniture = await furnish(own);
    const paths = (await pathsTo(own, furniture)).filter((path) =>
      /\/(organizations|groups|projects)\/\d/.test(path),
    );
    const organization = await createOrganization(own.root);
    /** Admits and removes Users, which the workload does too seldom for statements to be prepared. */
    async function admitMany() {
      for (let count = 0; count < 12; count++) {
        expect(
          await own.root.post(`organizations/${organization.id}/users`, {
            user_id: furniture.people.member.id,
          }),
        ).toAnswer(201);
        await ok(
          own.root.delete(`organizations/${organization.id}/users/${furniture.people.member.id}`),
        );
      }
    }
    await admitMany();
    const answers = await answersAt(own, furniture, paths);
    workload = (await new Workload(own).prepare()).run();
    // By then the old release has prepared its frequent statements.
    await eventually(() => workload.stories.length > 40);

    const [cluster, cell] = own.groups;
    const reloadable = join(own.dataDir, 'reloadable.conf');
    const text = readFileSync('deploy/nats/cell-one-account.conf', 'utf8');
    writeFileSync(reloadable, text.replace(/.*max_file_store.*/, ''));
    await cluster.nats.reload('deploy/nats/cluster.conf');
    await cell.nats.reload(reloadable);

    own.program = CLI;
    await own.migrate();
    expect(await answersAt(own, furniture, paths)).toEqual(answers);
    await admitMany();
    await furnish(own);

    // Every service is told to upgrade at once, and each old replica leaves when its successor is ready.
    const old = own.replicas.toReversed();
    const rollouts = [];
    const order = [];
    for (const previous of old) {
      const next = await own.add(previous.name, previous.cell);
      const replace = async () => {
        await own.probe(next);
        order.push(next.name);
        if (next.name === 'gateway') {
          workload.urls = [`http://127.0.0.1:${next.port}`];
          await sleep(1_000);
        }
        await own.remove(previous);
      };
      rollouts.push(replace());
    }
    await Promise.all(rollouts);
    await recovery(workload);
    await workload.stop();

    expect(workload.failures).toEqual([]);
    expect([...order.slice(0, 2), order.at(-1)]).toEqual(['identity', 'namespace', 'gateway']);
    await judge(own, workload);
    console.log(`None of ${workload.requests} requests failed.`);

    await own.migrate();
    expect(
      await own.sql(
        { service: 'governance' },
        `select from pg_namespace where nspname ~ '^canopy'`,
      ),
    ).toEqual([]);

    // The restart with the new file keeps the streams.
    await own.audited();
    await cell.nats.child.stop();
    await cell.nats.start('deploy/nats/cell.conf');
    expect(cell.nats.child.log).toMatch(
      /Restored [1-9][\d,]* messages for stream '\$G\/ > CANOPY_EVENTS'/,
    );
    await own.ready();
    await eventually(() =>
      ok(own.root.put(`organizations/${workload.organization.id}`, { name: 'Upgraded' })),
    );
    await own.audited();
    expect(await own.operate('doctor')).toContain('All is well');
  } finally {
    await workload?.stop();
    await own.destroy();
  }
});
