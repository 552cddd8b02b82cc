import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Canopy } from 'canopy-orgs/client';
import { OwnInstallation } from '../servers/own-installation';
import { DEBIAN_POSTGRES, fetched, findProgram, testWith } from '../servers/programs';
import { ok } from '../support/client';
import { answersAt, furnish, pathsTo } from '../support/furniture';
import { ROOT_TOKEN } from '../support/installation';
import { move } from '../support/relocations';
import { eventually } from '../support/wait';

/* Every supported version of Node, PostgreSQL and NATS, and every way to reach PostgreSQL, at least once. */

const POSTGRES = { 15: DEBIAN_POSTGRES, 18: fetched('postgres-18/bin') };
const COMBINATIONS = [
  [20, 15, 'directly', '2.9', ''],
  [22, 15, 'transaction', '2.10', ''],
  [24, 18, 'session', 'newest', ''],
  [24, 18, 'directly', 'newest', 'feature_flags { js_ack_fc_v2: true }'],
] as const;

for (const [nodeVersion, postgresVersion, way, natsVersion, more] of COMBINATIONS) {
  const node = fetched(`node-${nodeVersion}/bin/node`);
  const program = fetched(`nats-${natsVersion}/usr/sbin/nats-server`);
  const bin = POSTGRES[postgresVersion];
  const through = way === 'directly' ? undefined : way;
  const route = through ? `behind PgBouncer in ${way} mode` : way;

  testWith(
    node,
    program,
    bin,
    'age',
    ...(through ? ['pgbouncer'] : []),
  )(
    `Node ${nodeVersion}, PostgreSQL ${postgresVersion} ${route}, and NATS ${natsVersion} ${more}`,
    async () => {
      const options = {
        cells: 2,
        node,
        through,
        postgres: { bin, settings: { timezone: 'Pacific/Kiritimati' } },
        nats: { program, more },
        env: { CANOPY_DATABASE_POOLER_MODE: way === 'session' ? way : '' },
      };
      const [own, restored] = [new OwnInstallation(options), new OwnInstallation(options)];
      try {
        await own.start();
        const types = [];
        const events = own.runtime.subscribers.map(({ url }) => url);
        const client = new Canopy({ url: own.url, token: ROOT_TOKEN, events });
        const subscription = await client.subscribe(
          { name: 'test' },
          ({ type }) => void types.push(type),
        );
        const furniture = await furnish(own);
        await move(own, { id: furniture.ids.organizations }, 'cell-2');
        await eventually(() => types.includes('canopy.organization_move.completed.v1'));
        await subscription.close();
        await own.audited();
        expect(await own.operate('doctor')).toContain('All is well');

        const paths = (await pathsTo(own, furniture)).filter(
          (path) => !path.endsWith('admin/cells'),
        );
        const answers = await answersAt(own, furniture, paths);
        expect(Object.keys(answers).filter((key) => answers[key].status >= 500)).toEqual([]);
        const { member } = furniture.people;
        const members = await ok(
          own.root.get(`groups/${furniture.ids.groups}/members/${member.id}`),
        );
        expect(Math.abs(Date.now() - Date.parse(members.created_at))).toBeLessThan(3_600_000);

        // The key comes from the age program, which must also be able to open the backup.
        const [key, file] = ['key.txt', 'backup.age'].map((name) => join(own.dataDir, name));
        execFileSync(findProgram('age-keygen'), ['-o', key], { stdio: 'pipe' });
        const recipient = execFileSync(findProgram('age-keygen'), ['-y', key], {
          encoding: 'utf8',
        }).trim();
        await own.operate('backup', file, '--recipient', recipient);
        await own.stopServices();
        const plain = execFileSync(findProgram('age'), ['--decrypt', '--identity', key, file]);
        expect(execFileSync('tar', ['-tz'], { input: plain, encoding: 'utf8' })).toMatch(
          /^manifest.json/,
        );

        await restored.startServers();
        await restored.operate('restore', file, '--identity', key);
        await restored.startServices();
        expect(await answersAt(restored, furniture, paths)).toEqual(answers);
      } finally {
        await Promise.all([own.destroy(), restored.destroy()]);
      }
    },
  );
}
