import { execFileSync, fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, type Stack } from '../support/stack';
import type { Results } from './bench';
import { CONNECTIONS, saturate, type Probe } from './load';

export interface Pace {
  seconds: number;
  newcomers: number;
}

/** Runs a server for as long as `work` takes. It sends one message once it listens. */
async function withServer<T>(
  program: string[],
  env: object,
  work: (url: string, said) => Promise<T>,
) {
  const port = await freePort();
  const child = fork(program[0], program.slice(1), {
    env: { ...process.env, ...env, PORT: String(port), NODE_ENV: 'production' },
  });
  const ended = once(child, 'exit');
  try {
    const [said] = await Promise.race([
      once(child, 'message'),
      ended.then(() => Promise.reject(new Error(`${program} ended`))),
    ]);
    return await work(`http://127.0.0.1:${port}`, said);
  } finally {
    child.kill();
    await ended;
  }
}

export async function warmAndSaturate(
  results: Results,
  name: string,
  url: string,
  probes: Probe[],
  seconds: number,
) {
  await saturate(url, probes, seconds);
  const { perSecond, p50, p99 } = results.check(name, await saturate(url, probes, seconds));
  results.note(name, `${perSecond} requests/s, median ${p50} ms, p99 ${p99} ms`);
  return perSecond;
}

export function measureNothing(results: Results, { seconds }: Pace) {
  const probes = Array(CONNECTIONS).fill({ path: '/', expected: '{"decision":true}' });
  return withServer(['tools/run.mjs', 'test/bench/nothing.ts'], {}, (url) =>
    warmAndSaturate(results, 'A NestJS route that does nothing', url, probes, seconds),
  );
}

/** On the PostgreSQL server of Canopy's cell, with one organization of as many members. */
export async function measureBetterAuth(
  stack: Stack,
  results: Results,
  users: number,
  { seconds, newcomers }: Pace,
) {
  const folder = join(stack.dataDir, '../better-auth');
  cpSync('test/bench/better-auth', folder, { recursive: true });
  execFileSync(
    'npm',
    [
      'install',
      '--ignore-scripts',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ],
    { cwd: folder },
  );
  await stack.sql({ service: 'namespace' }, 'create database better_auth');
  const database = new URL(
    '/better_auth',
    stack.runtime.databases.find(({ service }) => service === 'namespace').admin_url,
  );

  const env = { DATABASE_URL: database.href, USERS: users, NEWCOMERS: newcomers };
  return withServer([join(folder, 'server.mjs')], env, async (url, { people }) => {
    const route = '/api/auth/organization';
    const checks = people.map(({ cookie, isAdmin }) => ({
      path: `${route}/has-permission`,
      headers: { cookie, origin: url },
      body: { organizationId: 'large', permissions: { member: ['create'] } },
      expected: (text) => JSON.parse(text).success === isAdmin,
    }));
    const lists = people.map(({ cookie }) => ({
      path: `${route}/list-members?organizationId=large&limit=20`,
      headers: { cookie },
      expected: (text) => JSON.parse(text).members.length === 20,
    }));
    const additions = Array.from({ length: newcomers }, (_, at) => ({
      path: `/add?user=${users + at + 1}`,
      expected: (text) => JSON.parse(text).userId === String(users + at + 1),
    }));
    const check = await warmAndSaturate(
      results,
      "better-auth's has-permission",
      url,
      checks,
      seconds,
    );
    const list = await warmAndSaturate(results, "better-auth's list-members", url, lists, seconds);
    const { perSecond: add } = results.check(
      "better-auth's addMember",
      await saturate(url, additions, null),
    );
    results.note("better-auth's addMember", `${add} requests/s`);
    return { check, list, add };
  });
}
