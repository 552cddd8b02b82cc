import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client, ok } from '../support/client';
import { createOrganization } from '../support/fixtures';
import { CLI, freePort, isAlive, Stack } from '../support/stack';

const stack = new Stack([], { CANOPY_ROOT_TOKEN: '', CANOPY_OFFERING: 'self-managed' });
const scratch = mkdtempSync(join(tmpdir(), 'canopy-test-'));
let root: Client;

beforeAll(async () => {
  await stack.start();
  root = new Client(stack.url, /Token +(\S+)/.exec(stack.output)[1]);
});
afterAll(async () => {
  await stack.destroy();
  rmSync(scratch, { recursive: true });
});

function refusal(args: string[], env: object = {}) {
  const { status, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    env: { ...process.env, FORCE_COLOR: undefined, ...env },
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect(status).toBeGreaterThan(0);
  expect(stderr.trim().split('\n')).toHaveLength(1);
  return stderr;
}

test('the first start prints credentials and a curl line that work, and keeps no copy of them', async () => {
  const [, token, url] = /curl -H "PRIVATE-TOKEN: (\S+)" (\S+)/.exec(stack.output);
  expect(await new Client(stack.url, token).get(url)).toAnswer(200, {
    id: 1,
    username: 'root',
    is_admin: true,
  });
  expect(await root.get('personal_access_tokens/self')).toAnswer(200, { scopes: ['api', 'sudo'] });

  const kept = JSON.stringify([
    stack.logs(),
    readFileSync(join(stack.dataDir, 'secrets.json'), 'utf8'),
  ]);
  for (const secret of [token, /Password +(\S+)/.exec(stack.output)[1]])
    expect(kept.includes(secret)).toBe(false);
});

test('runtime.json is private, and names every process, database and subscriber', () => {
  expect(statSync(join(stack.dataDir, 'runtime.json')).mode & 0o777).toBe(0o600);
  const { processes, databases, subscribers } = stack.runtime;
  expect(processes.map(({ name, cell }) => `${cell}/${name}`).sort()).toEqual([
    ...['audit', 'governance', 'namespace', 'nats', 'organization', 'postgres'].map(
      (name) => `cell-1/${name}`,
    ),
    ...['gateway', 'identity', 'nats', 'postgres'].map((name) => `null/${name}`),
  ]);
  expect(processes.filter(({ pid }) => isAlive(pid))).toHaveLength(10);
  expect(databases.map(({ service }) => service)).toEqual([
    'identity',
    'organization',
    'namespace',
    'audit',
    'governance',
  ]);
  expect(subscribers).toEqual([
    { cell: 'cell-1', url: expect.stringMatching(/^nats:\/\/subscriber:/) },
  ]);
});

test('a self-managed installation lets only administrators create organizations until that is changed', async () => {
  await ok(
    root.post('users', {
      username: 'pat',
      name: 'Pat',
      email: 'pat@example.com',
      force_random_password: true,
    }),
  );
  const pat = root.with({ sudo: 'pat' });
  expect(await pat.post('organizations', { name: 'x', path: 'xx' })).toAnswer(403);
  await createOrganization(root);
  expect(await pat.put('application/settings', { can_create_organization: true })).toAnswer(403);
  expect(await root.put('application/settings', { can_create_organization: true })).toAnswer(200, {
    can_create_organization: true,
  });
  await createOrganization(pat);
});

test('what keeps it from starting is said in one sentence', async () => {
  const elsewhere = ['--data-dir', join(scratch, 'data')];
  const free = ['--port', String(await freePort())];
  expect(refusal(['up', '--port', new URL(stack.url).port, ...elsewhere])).toMatch(
    /^Port \d+ is already in use/,
  );
  expect(refusal(['up', ...free, '--data-dir', stack.dataDir])).toMatch(
    /is in use by another Canopy/,
  );
  expect(
    refusal(['up', ...free, ...elsewhere], { CANOPY_NATS_SERVER: '/no/such/program' }),
  ).toMatch(/not a nats-server/);
  expect(refusal(['up', ...free, ...elsewhere], { CANOPY_OFFERING: 'other' })).toMatch(
    /CANOPY_OFFERING must be one of/,
  );
  expect(refusal(['up', '--port', 'eighty'])).toMatch(/whole number/);
  expect(refusal(['run', 'namespace'])).toMatch(/CANOPY_CLUSTER_NATS_URL is not set/);
  expect(refusal(['migrate'])).toMatch(/No database is named/);
  await stack.ready();
});

test('after a kill -9 the next start recovers, with its data, and shows no credentials', async () => {
  const organization = await createOrganization(root);
  const before = stack.runtime.processes;
  await stack.stop('SIGKILL');
  await stack.start();

  expect(before.filter(({ pid }) => isAlive(pid))).toEqual([]);
  expect(await root.get(`organizations/${organization.id}`)).toAnswer(200);
  expect(await root.get('application/settings')).toAnswer(200, { can_create_organization: true });
  expect(stack.output).not.toMatch(/Password|canopy_/);
});

test('Ctrl-C leaves no process behind', async () => {
  const { processes } = stack.runtime;
  await stack.stop('SIGINT');
  expect(stack.supervisor.exitCode).toBe(0);
  expect(processes.filter(({ pid }) => isAlive(pid))).toEqual([]);
  expect(existsSync(join(stack.dataDir, 'runtime.json'))).toBe(false);
});
