import { mkdirSync, chmodSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { newFolder, OwnInstallation } from '../servers/own-installation';
import { PostgresServer } from '../servers/postgres';
import { DEBIAN_POSTGRES, fetched, testWith } from '../servers/programs';
import { createDatabase } from '../servers/server-group';
import { ok } from '../support/client';
import { createProject } from '../support/fixtures';
import { answersAt, furnish, pathsTo, type Furniture } from '../support/furniture';
import { eventually } from '../support/wait';

/* What an operator does with PostgreSQL's own programs, as the manual gives it. */

const NEWEST = fetched('postgres-18/bin');
const check = testWith(DEBIAN_POSTGRES, NEWEST);
const folder = newFolder();
const archive = join(folder, 'archive');
const settings = {
  archive_mode: 'on',
  archive_command: `mkdir -p ${archive}/$(basename $PWD) && cp %p ${archive}/$(basename $PWD)/%f`,
};
const own = new OwnInstallation({ postgres: { bin: DEBIAN_POSTGRES, settings } }, folder);
let furniture: Furniture, paths: string[], answers: object;

beforeAll(async () => {
  mkdirSync(archive);
  chmodSync(archive, 0o777);
  await own.start();
  furniture = await furnish(own);
  paths = (await pathsTo(own, furniture)).filter((path) => !path.endsWith('admin/cells'));
});
beforeEach(async () => {
  await own.audited();
  answers = await answersAt(own, furniture, paths);
});
afterAll(() => own.destroy());

async function expectWhole() {
  await own.startServices();
  expect(await own.operate('doctor')).toContain('All is well');
  expect(await answersAt(own, furniture, paths)).toEqual(answers);
  await createProject(own.root, furniture.group);
}

check(
  'point-in-time recovery brings back one moment, with the audit entries that were on their way',
  async () => {
    const bases = await Promise.all(own.groups.map(({ postgres }) => postgres.baseBackup()));
    const at = `projects/${furniture.ids.projects}`;
    await own.remove(own.replicaOf('audit'));
    await ok(own.root.put(at, { description: 'Before the recovery point' }));
    await own.settled();
    const [{ moment }] = await own.groups[0].postgres.sql(
      'select clock_timestamp()::text as moment',
    );
    await own.add('audit', 'cell-1');
    await own.audited();
    await ok(own.root.put(at, { description: 'The mistake' }));
    await own.person('late');
    await own.audited();

    await own.stopServices();
    for (const [at, group] of own.groups.entries()) {
      await group.postgres.stop();
      const recovered = bases[at];
      writeFileSync(join(recovered.data, 'recovery.signal'), '');
      recovered.configure({
        restore_command: `cp ${archive}/${group.name}-postgres/%f %p`,
        recovery_target_time: moment,
        recovery_target_action: 'promote',
      });
      group.postgres = await recovered.start();
      await eventually(
        async () => (await recovered.sql('select where not pg_is_in_recovery()')).length > 0,
      );
      await group.nats.wipe();
    }
    await own.startServices();
    await own.operate('doctor', '--repair');
    await own.audited();

    const org = `organizations/${furniture.ids.organizations}`;
    expect(await own.root.get(at)).toAnswer(200, { description: 'Before the recovery point' });
    const log = JSON.stringify(await ok(own.root.get(`${at}/audit_events?per_page=100`)));
    expect([log.includes('Before the recovery point'), log.includes('The mistake')]).toEqual([
      true,
      false,
    ]);
    expect(await own.root.get('users?search=late')).toAnswer(200, []);
    expect(await own.root.get(`${org}/audit_events/verification`)).toAnswer(200, { valid: true });
  },
);

check(
  'pg_dump and pg_restore, as the owner roles, carry every database to a new server',
  async () => {
    await own.stopServices();
    for (const group of own.groups) {
      const old = group.postgres;
      const fileOf = (service: string) => join(folder, `${service}.dump`);
      for (const service of group.services)
        old.run('pg_dump', [
          '--enable-row-security',
          '--format=custom',
          `--file=${fileOf(service)}`,
          group.databaseUrl(service, 'owner'),
        ]);
      await old.stop();
      group.postgres = await new PostgresServer(`${old.data}-restored`, {
        bin: DEBIAN_POSTGRES,
      }).create();
      for (const service of group.services) {
        await createDatabase(group.postgres, service);
        old.run('pg_restore', [
          '--exit-on-error',
          `--dbname=${group.databaseUrl(service, 'owner')}`,
          fileOf(service),
        ]);
      }
    }
    await expectWhole();
  },
);

check('pg_upgrade takes both servers from 15 to 18', async () => {
  await own.stopServices();
  for (const group of own.groups) {
    const old = group.postgres;
    await old.stop();
    const upgraded = new PostgresServer(`${old.data}-18`, { bin: NEWEST }).initialize();
    upgraded.run(
      'pg_upgrade',
      ['-U', 'postgres', '--no-sync', '-b', old.bin, '-d', old.data, '-D', upgraded.data],
      folder,
    );
    rmSync(old.data, { recursive: true });
    group.postgres = await upgraded.start();
  }
  await expectWhole();
});

check('a service waits while its address leads to a standby', async () => {
  const [, cell] = own.groups;
  await cell.addReplica();
  const url = cell
    .databaseUrl('namespace')
    .replace(`:${cell.postgres.port}/`, `:${cell.replica.port}/`);
  const misled = await own.add('namespace', 'cell-1', { CANOPY_NAMESPACE_DATABASE_URL: url });
  await eventually(() => misled.log.includes('The server is a standby'));
  expect(await misled.probes.get('/-/readiness')).toAnswer(503);
});
