import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { promisify } from 'node:util';
import { Client as Postgres } from 'pg';
import { Client } from '../support/client';
import { canopy, unique } from '../support/installation';
import { CLI, freePort } from '../support/stack';
import { eventually } from '../support/wait';

const database = unique('own').replace('-', '_');
const server = { service: 'audit', cell: 'cell-2' };
const { admin_url } = canopy.runtime.databases.find(
  ({ service, cell }) => service === 'audit' && cell === 'cell-2',
);
const urlAs = (role: string) => `postgres://${role}:secret@${new URL(admin_url).host}/${database}`;

const bus = canopy.natsUrl('namespace', 'cell-2');

/** A namespace service for a cell that no gateway knows of, with a database of its own. */
const env = {
  CANOPY_CELL: 'cell-7',
  CANOPY_CLUSTER_NATS_URL: bus,
  CANOPY_CELL_NATS_URLS: `cell-7=${bus}`,
  CANOPY_NAMESPACE_DATABASE_URL: urlAs(database),
  CANOPY_NAMESPACE_DATABASE_OWNER_URL: urlAs(`${database}_owner`),
};
const canopyCommand = (args: string[], more: object = {}) =>
  promisify(execFile)(process.execPath, [CLI, ...args], { env: { ...env, ...more } });

beforeAll(async () => {
  await canopy.sql(
    server,
    `create role ${database} login password 'secret'; create role ${database}_owner login password 'secret'`,
  );
  await canopy.sql(server, `create database ${database} owner ${database}_owner`);
});

test('a service waits for its migrations, which are safe to run twice at once', async () => {
  const port = await freePort();
  const probes = new Client(`http://127.0.0.1:${port}`);
  const service = spawn(process.execPath, [CLI, 'run', 'namespace'], {
    env: { ...env, CANOPY_PROBE_PORT: String(port) },
    stdio: 'ignore',
  });
  try {
    await eventually(async () => expect(await probes.get('/-/liveness')).toAnswer(200));
    expect(await probes.get('/-/readiness')).toAnswer(503);

    const outputs = (
      await Promise.all([canopyCommand(['migrate']), canopyCommand(['migrate', 'namespace'])])
    ).map(({ stdout }) => stdout);
    expect(outputs.sort()).toEqual([
      expect.stringMatching(/^namespace: applied foundation-001, 001-/),
      'namespace: up to date\n',
    ]);
    await eventually(async () => expect(await probes.get('/-/readiness')).toAnswer(200));
  } finally {
    service.kill('SIGTERM');
  }
  expect(await once(service, 'exit')).toEqual([0, null]);
});

test('a migration gives way while its table is in use, and is applied once it is free', async () => {
  const [holder, reader] = [1, 2].map(() => new Postgres(env.CANOPY_NAMESPACE_DATABASE_OWNER_URL));
  await Promise.all([holder.connect(), reader.connect()]);
  const name = '013-plans-for-any-organization-settings';
  const tries = new Set<string>();
  try {
    await reader.query('delete from knex_migrations where name = $1', [name]);
    await holder.query('begin; lock table settings in access share mode');
    const migrating = canopyCommand(['migrate']);
    await eventually(async () => {
      const waiting = await reader.query(
        `select virtualtransaction from pg_locks where relation = 'settings'::regclass and not granted
           and database = (select oid from pg_database where datname = current_database())`,
      );
      for (const row of waiting.rows) tries.add(row.virtualtransaction);
      return tries.size > 1;
    });
    await holder.query('commit');
    expect((await migrating).stdout).toBe(`namespace: applied ${name}\n`);
  } finally {
    await Promise.all([holder.end(), reader.end()]);
  }
});

test('a service, and the migrations, refuse a database that needs a newer release', async () => {
  const owner = new Postgres(env.CANOPY_NAMESPACE_DATABASE_OWNER_URL);
  await owner.connect();
  await owner.query(`insert into knex_migrations (name) values ('999-drop-needs-10.0.0')`);
  try {
    for (const args of [['run', 'namespace'], ['migrate']])
      await expect(canopyCommand(args)).rejects.toThrow(/needs a newer release: it has 999-drop/);
  } finally {
    await owner.query(`delete from knex_migrations where name like '999-%'`);
    await owner.end();
  }
});

test('a service refuses a role that could see past row-level security', async () => {
  await expect(
    canopyCommand(['run', 'namespace'], { CANOPY_NAMESPACE_DATABASE_URL: admin_url }),
  ).rejects.toThrow(/can bypass row-level security/);
  await expect(
    canopyCommand(['run', 'namespace'], {
      CANOPY_NAMESPACE_DATABASE_URL: urlAs(`${database}_owner`),
    }),
  ).rejects.toThrow(/owns the tables/);
});

test('a bad variable is named, and its value is not shown', async () => {
  const { stderr } = await canopyCommand(['run', 'namespace'], {
    CANOPY_NAMESPACE_DATABASE_URL: 'mysql://a:hunter2@db/x',
  }).catch((error) => error);
  expect(stderr).toBe(
    'The configuration is not valid: CANOPY_NAMESPACE_DATABASE_URL must be a postgres:// URL.\n',
  );
});
