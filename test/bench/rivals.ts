import { execFileSync, fork, spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { freePort, type Stack } from '../support/stack';
import { eventually } from '../support/wait';
import type { Probe } from './load';
import type { Contender } from './rates';

/** The systems that Canopy is compared with. They are installed for one run, and listen on loopback. */
export class Rivals {
  private readonly children: ChildProcess[] = [];
  private readonly folder: string;

  constructor(private readonly stack: Stack) {
    this.folder = join(stack.dataDir, '../rivals');
    cpSync('test/bench/rivals', this.folder, { recursive: true });
    const quiet = [
      '--ignore-scripts',
      '--prefer-offline',
      '--no-audit',
      '--no-fund',
      '--loglevel=error',
    ];
    execFileSync('npm', ['install', ...quiet], { cwd: this.folder });
  }

  /** Starts better-auth on the PostgreSQL server of Canopy's cell, with one organization. */
  async betterAuth(users: number, newcomers: number) {
    const { stack } = this;
    await stack.sql({ service: 'namespace' }, 'create database better_auth');
    const server = stack.runtime.databases.find(({ service }) => service === 'namespace').admin_url;
    const port = await freePort();
    const env = {
      DATABASE_URL: new URL('/better_auth', server).href,
      USERS: users,
      NEWCOMERS: newcomers,
      PORT: port,
    };
    const child = fork(join(this.folder, 'better-auth.mjs'), {
      env: { ...process.env, ...(env as object), NODE_ENV: 'production' },
    });
    this.children.push(child);
    const [{ people }] = await Promise.race([
      once(child, 'message'),
      once(child, 'exit').then(() => Promise.reject(new Error('better-auth ended'))),
    ]);

    const url = `http://127.0.0.1:${port}`;
    const contender = (probes: Contender['probes']): Contender => ({
      name: 'better-auth',
      url,
      probes,
    });
    const route = '/api/auth/organization';
    let last = users;
    return {
      checks: contender(() =>
        people.map(({ cookie, isAdmin }) => ({
          path: `${route}/has-permission`,
          headers: { cookie, origin: url },
          body: { organizationId: 'large', permissions: { member: ['create'] } },
          expected: (text) => JSON.parse(text).success === isAdmin,
        })),
      ),
      lists: contender(() =>
        people.map(({ cookie }) => ({
          path: `${route}/list-members?organizationId=large&limit=20`,
          headers: { cookie },
          expected: (text) => JSON.parse(text).members.length === 20,
        })),
      ),
      additions: contender((count) =>
        Array.from({ length: count }, () => String(++last)).map((id) => ({
          path: `/add?user=${id}`,
          expected: (text) => JSON.parse(text).userId === id,
        })),
      ),
    };
  }

  /** Starts Cerbos, to be asked Canopy's questions. Each question hands it the subject's role, so it looks nothing up. */
  async cerbos(questions: Probe[]): Promise<Contender> {
    const port = await freePort(2);
    const settings = {
      'server.httpListenAddr': `127.0.0.1:${port}`,
      'server.grpcListenAddr': `127.0.0.1:${port + 1}`,
      'storage.driver': 'disk',
      'storage.disk.directory': join(this.folder, 'policies'),
      'telemetry.disabled': true,
    };
    const platform = `${process.platform}-${process.arch}`;
    this.children.push(
      spawn(
        join(this.folder, `node_modules/@cerbos/cerbos-${platform}/cerbos-${platform}`),
        [
          'server',
          '--log-level=warn',
          ...Object.entries(settings).map(([name, value]) => `--set=${name}=${value}`),
        ],
        // It logs an error for each request that is cut off at the end of a round.
        { stdio: 'ignore', env: { ...process.env, CERBOS_NO_TELEMETRY: '1' } },
      ),
    );
    const url = `http://127.0.0.1:${port}`;
    await eventually(() =>
      fetch(`${url}/_cerbos/health`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );

    const probes = questions.map(({ path, body, expected }) => {
      const { subject, ...rest } = body as { subject: object };
      const allowed = expected === '{"decision":true}';
      const properties = { 'cerbos.roles': [allowed ? 'developer' : 'reporter'] };
      return {
        path,
        body: { ...rest, subject: { ...subject, properties } },
        expected: (text) => JSON.parse(text).decision === allowed,
      };
    });
    return { name: 'Cerbos', url, probes: () => probes };
  }

  async stop() {
    const running = this.children.filter((child) => child.exitCode === null && child.kill());
    await Promise.all(running.map((child) => once(child, 'exit')));
  }
}
