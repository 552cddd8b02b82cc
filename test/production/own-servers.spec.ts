import { readFileSync } from 'node:fs';
import { ConnectionPool, Heartbeat } from '@canopy/database';
import { Canopy } from 'canopy-orgs/client';
import pino from 'pino';
import { recovery } from '../drill/faults';
import { judge } from '../drill/verdict';
import { Workload } from '../drill/workload';
import { makeCertificate } from '../servers/certificate';
import { newFolder, OwnInstallation } from '../servers/own-installation';
import { findProgram } from '../servers/programs';
import { ok, question } from '../support/client';
import { addMember, createProject, day, DEVELOPER } from '../support/fixtures';
import { estate } from '../support/governance';
import { ROOT_TOKEN, unique } from '../support/installation';
import { eventually } from '../support/wait';

/* Canopy on servers that it did not start: with TLS, no superuser, and a time zone in which it is another day. */

const folder = newFolder();
const certificate = findProgram('openssl') && makeCertificate(folder);
const zone = new Date().getUTCHours() >= 11 ? 'Etc/GMT-14' : 'Etc/GMT+12';
const own = new OwnInstallation(
  {
    through: 'endpoint',
    postgres: { certificate, settings: { timezone: zone, datestyle: 'German' } },
    nats: { certificate },
    query: `?options=-c%20work_mem%3D8MB${certificate ? '&sslmode=require' : ''}`,
  },
  folder,
);
const [cluster, cell] = own.groups;
let group, project, org: string;

beforeAll(async () => {
  await own.start();
  ({ group, project, org } = await estate(own.root));
});
afterAll(() => own.destroy());

const edit = (description: string) => own.root.put(`projects/${project.id}`, { description });
const auditedEdits = async (prefix: string) =>
  (await ok(own.root.get(`projects/${project.id}/audit_events?per_page=100`)))
    .sort((a, b) => a.id - b.id)
    .flatMap(({ details }) =>
      details.to?.description?.startsWith(prefix) ? details.to.description : [],
    );
const numbered = (prefix: string, count: number) =>
  Array.from({ length: count }, (_, at) => `${prefix} ${at}`);

function subscribe(handler) {
  const events = own.runtime.subscribers.map(({ url }) => url);
  const eventsCa = certificate && readFileSync(certificate.cert, 'utf8');
  const client = new Canopy({ url: own.url, token: ROOT_TOKEN, events, eventsCa });
  return client.subscribe({ name: unique('test'), onError: () => {} }, handler);
}

describe('PostgreSQL', () => {
  test("access ends by the date in UTC, whatever the server's time zone and the URL's options", async () => {
    const member = await own.person();
    const added = await addMember(own.root, project, member, DEVELOPER, { expires_at: day(1) });
    expect(added.expires_at).toBe(day(1));
    expect(await own.root.can(member, 'push_code', 'project', project)).toBe(true);
    await own.sql(
      { service: 'namespace' },
      `update members set expires_at = '${day(0)}' where user_id = ${member.id}`,
    );
    expect(await own.root.can(member, 'push_code', 'project', project)).toBe(false);
  });

  test('while the primary is read-only, writes are 503 and reads work, and writes then return', async () => {
    await cell.postgres.set('default_transaction_read_only', 'on');
    try {
      expect(await edit('refused')).toAnswer(503, /read-only/);
      expect(await own.root.get(`projects/${project.id}`)).toAnswer(200);
    } finally {
      await cell.postgres.set('default_transaction_read_only', 'off');
    }
    await eventually(() => ok(edit('accepted')));
  });

  test('when both primaries go silent and their replicas are promoted, nothing is lost and no answer is 500', async () => {
    await Promise.all([cluster.addReplica(), cell.addReplica()]);
    const workload = (await new Workload(own).prepare()).run({ writers: 1 });
    try {
      await recovery(workload);
      await Promise.all([cluster.losePrimary(), cell.losePrimary()]);
      await Promise.all([cluster.promoteReplica(), cell.promoteReplica()]);
      await recovery(workload);
    } finally {
      await workload.stop();
    }
    expect(own.replicaOf('namespace').log).toContain('the database has gone silent');
    await judge(own, workload);
  });

  test('work on the old primary fails, even if no heartbeat was connected during the failover', async () => {
    await cell.addReplica();
    const url = cell.databaseUrl('namespace');
    const logger = pino({ enabled: false });
    const pool = new ConnectionPool({ url, poolerMode: 'session' }, 1, logger);
    await pool.use((client) => client.query('select 1'));
    await cell.losePrimary();
    const stranded = pool.use((client) => client.query('select 1'), { isLong: true });
    const outcome = stranded.catch(() => 'failed');
    await cell.promoteReplica();
    const heartbeat = new Heartbeat(url, [pool], logger);
    expect(await outcome.finally(() => heartbeat.stop())).toBe('failed');
    await pool.close();
    await eventually(() => ok(edit('on the new primary')), 30_000);
  });
});

describe('NATS', () => {
  (certificate ? test : test.skip)(
    'carries calls and events over TLS, and an unknown authority is refused',
    async () => {
      const seen = [];
      const subscription = await subscribe(({ type }) => void seen.push(type));
      await ok(edit('over TLS'));
      await eventually(() => seen.includes('canopy.project.updated.v1')).finally(() =>
        subscription.close(),
      );

      const distrustful = await own.add('gateway', null, { CANOPY_NATS_CA_FILE: '' });
      await eventually(() => /self.signed certificate/.test(distrustful.log));
      expect(await distrustful.probes.get('/-/readiness')).toAnswer(503);
      await own.remove(distrustful, 'SIGKILL');
    },
  );

  test('when its store is wiped, the audit log still gets every event once, in order', async () => {
    await own.remove(own.replicaOf('audit'));
    const edits = numbered('wiped', 8);
    for (const each of edits.slice(0, 4)) await ok(edit(each));
    await own.settled();
    await cell.nats.wipe();
    for (const each of edits.slice(4)) await eventually(() => ok(edit(each)));
    await own.add('audit', 'cell-1');
    await own.audited();
    expect(await auditedEdits('wiped')).toEqual(edits);
    expect(await own.root.get(`${org}/audit_events/verification`)).toAnswer(200, { valid: true });
  });

  test('when its store is wiped while a batch is being recorded, recording goes on', async () => {
    const blocker = await own.connect({ service: 'audit' });
    await blocker.query('select pg_advisory_lock($1::bigint)', [group.organization_id]);
    await ok(edit('in hand'));
    await eventually(
      async () => (await blocker.query('select from pg_locks where not granted')).rowCount > 0,
    );
    await cell.nats.wipe();
    await blocker.end();
    await eventually(() => ok(edit('in hand, and later')));
    await own.audited();
    expect(await auditedEdits('in hand')).toEqual(['in hand', 'in hand, and later']);
  });

  test('an event that the stream drops without an outage is published again', async () => {
    await own.remove(own.replicaOf('audit'));
    await ok(edit('dropped'));
    await own.settled();
    // The event seems to lie behind the audit service's position, as when a power cut rewinds the stream.
    await own.sql(
      { service: 'namespace' },
      `
      update unconfirmed_events set sequence = 0, event_id = '${crypto.randomUUID()}'`,
    );
    await own.sql(
      { service: 'namespace' },
      `
      update unconfirmed_events set event = replace(replace(event::text, event ->> 'id', event_id::text), 'dropped', 'dropped twin')::json`,
    );
    await own.add('audit', 'cell-1');
    await own.audited();
    expect(await auditedEdits('dropped')).toEqual(['dropped', 'dropped twin']);
  });

  test('two replicas of audit keep the order, also when the one that reads is killed', async () => {
    const first = own.replicaOf('audit');
    await own.probe(await own.add('audit', 'cell-1'));
    const edits = numbered('replicas', 40);
    for (const [at, each] of edits.entries()) {
      await ok(edit(each));
      if (at === 25) await own.remove(first, 'SIGKILL');
    }
    await own.audited();
    expect(await auditedEdits('replicas')).toEqual(edits);
  });

  test('the doctor names a stalled relay', async () => {
    const blocker = await own.connect({ service: 'namespace' });
    await blocker.query(`select pg_advisory_lock(hashtext('outbox'), hashtext('cell-1'))`);
    await ok(edit('stalled'));
    await blocker.query(
      `update outbox set event = jsonb_set(event::jsonb, '{time}', '"2020-01-01T00:00:00.000Z"')`,
    );
    await expect(own.operate('doctor')).rejects.toThrow(
      /cell-1\/namespace has no work.*\n.*the relay has stalled/,
    );
    await blocker.query('delete from outbox');
    await blocker.end();
  });
});

describe("on the next release's schema", () => {
  const migrate = (text: string) => own.sql({ service: 'namespace' }, text);

  test('no request fails while columns are added, and a service restarts', async () => {
    const use = async () => {
      await createProject(own.root, group);
      await ok(own.root.get(`projects/${project.id}/members/all`));
      await ok(own.root.get(`projects/${project.id}`));
      await ok(
        own.root.post(
          '/access/v1/evaluation',
          question({ id: 1 }, 'push_code', 'project', project),
        ),
      );
    };
    // Statements are prepared after ten uses.
    for (let round = 0; round < 12; round++) await use();
    await migrate(`
      alter table nodes add column future int; alter table members add column future int;
      insert into knex_migrations (name) values ('999-future')`);
    await use();

    await own.migrate();
    const old = own.replicaOf('namespace');
    await own.probe(await own.add('namespace', 'cell-1'));
    await own.remove(old);
    await use();
  });
});
